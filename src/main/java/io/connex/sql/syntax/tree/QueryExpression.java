package io.connex.sql.syntax.tree;

import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A query expression: one block, or a set operation, without the WITH clause before it. */
public final class QueryExpression {
  private final Outline outline;
  private final Span body;
  private final List<Block> blocks;
  private final boolean simple;

  public QueryExpression(Outline outline, Span body, List<Block> blocks, boolean simple) {
    this.outline = outline;
    this.body = body;
    this.blocks = List.copyOf(blocks);
    this.simple = simple;
  }

  public Span body() {
    return body;
  }

  /** Where a subquery stands, with its parentheses and any WITH clause. */
  public Span inParentheses() {
    return outline.subqueries.entrySet().stream()
        .filter(entry -> entry.getValue().equals(this))
        .map(entry -> new Span(entry.getKey(), outline.tokens.skip(entry.getKey())))
        .findFirst()
        .orElse(body);
  }

  /** Whether it is a WITH table that is used twice, and might give other rows to each use. */
  public boolean mustBeReadOnce() {
    return outline.mustBeReadOnce(this);
  }

  /** Whether it stands in FROM, and may read the tables before it. */
  public boolean isLateral() {
    return outline.tokens.is(inParentheses().from() - 1, "lateral");
  }

  /** The blocks that are its arms, VALUES included. */
  public List<Block> blocks() {
    return blocks;
  }

  /** The block, if the query is that and nothing more. */
  public Optional<Block> onlyBlock() {
    return simple ? Optional.of(blocks.get(0)) : Optional.empty();
  }

  /** The user's text, with each common table expression written out where it is used. */
  public SqlText text() {
    return text(Map.of());
  }

  /** The same, without its own LIMIT, OFFSET and FETCH. */
  public SqlText textWithoutLimit() {
    Span limit = new Span(outline.tokens.find(body.from(), body.to(), Keywords.LIMITS), body.to());
    return text(Map.of(limit, SqlText.EMPTY));
  }

  /** The same, with some stretches replaced. */
  public SqlText text(Map<Span, SqlText> replacements) {
    return new Printer(outline, replacements).print(this);
  }

  /** The same, in a form that the database refuses if it reads a column of an enclosing block. */
  public SqlText textAlone(Map<Span, SqlText> replacements) {
    return new Printer(outline, replacements).strictly().print(this).original();
  }
}
