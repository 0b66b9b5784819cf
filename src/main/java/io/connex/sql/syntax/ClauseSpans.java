package io.connex.sql.syntax;

import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Block;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Where the clauses of a block with a FROM clause stand among its statement's tokens. */
public record ClauseSpans(Tokens tokens, Block block) {
  /** The entries of the select list. */
  public List<Span> items() {
    int start = block.id() + 1;
    if (tokens.is(start, "distinct") || tokens.is(start, "all")) {
      start = tokens.is(start + 1, "on") ? tokens.skip(start + 2) : start + 1;
    }
    return split(new Span(start, from().from() - 1));
  }

  /** What follows the word FROM. */
  public Span from() {
    int end = block.span().to();
    int word = tokens.find(block.id(), end, Set.of("from"));
    while (tokens.is(word - 1, "distinct") && !tokens.is(word - 2, "select")) {
      word = tokens.find(word + 1, end, Set.of("from"));
    }
    return new Span(word + 1, tokens.find(word, end, Keywords.AFTER_FROM));
  }

  /** The position of the first of these words from FROM on, or else the block's end. */
  public int find(String word) {
    return tokens.find(from().from(), block.span().to(), Set.of(word));
  }

  /** The parts of a list. */
  public List<Span> split(Span list) {
    List<Span> entries = new ArrayList<>();
    int at = list.from();
    while (at < list.to()) {
      int end = tokens.find(at, list.to(), Set.of(","));
      entries.add(new Span(at, end));
      at = end + 1;
    }
    return entries;
  }
}
