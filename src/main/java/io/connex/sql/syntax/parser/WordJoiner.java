package io.connex.sql.syntax.parser;

import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Outline;
import io.connex.sql.syntax.tree.QueryExpression;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Spells the tokens around an operation's operands in one canonical way. */
final class WordJoiner {
  private static final Set<String> NO_SPACE_AFTER = Set.of("(", "[", ".", "::");
  private static final Set<String> NO_SPACE_BEFORE = Set.of(")", "[", "]", ",", ".", "::");

  private final Outline outline;
  private final Tokens tokens;

  /** An operand and the tokens that it was read from. */
  record Placed(Expr operand, Span span) {}

  WordJoiner(Outline outline) {
    this.outline = outline;
    this.tokens = outline.tokens;
  }

  /** Any parameter or subquery among the words becomes an operand too. */
  Phrase join(Span span, List<Placed> known) {
    List<Token> parts = new ArrayList<>();
    List<String> words = new ArrayList<>();
    List<Expr> operands = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    Iterator<Placed> upcoming = known.iterator();
    Placed next = upcoming.hasNext() ? upcoming.next() : null;
    int at = span.from();
    while (at < span.to()) {
      QueryExpression subquery = outline.subqueries.get(at);
      Token token = tokens.get(at);
      Placed operand = null;
      if (next != null && next.span().from() == at) {
        operand = next;
        next = upcoming.hasNext() ? upcoming.next() : null;
      } else if (subquery != null) {
        operand =
            new Placed(
                new Expr.Subquery(subquery, List.of(), List.of()), new Span(at, tokens.skip(at)));
      } else if (token.kind() == Token.Kind.PARAMETER) {
        operand = new Placed(new Expr.Parameter(token.parameter()), new Span(at, at + 1));
      }
      word.append(at > span.from() && isSpaced(at, operand != null) ? " " : "");
      parts.add(operand == null ? token : Phrase.OPERAND);
      if (operand == null) {
        if (isColumn(at)) {
          // Copied as a word, it would mean a column of whichever table it came to stand beside.
          throw tokens.unexpected(at);
        }
        // On DuckDB the name of an argument may become that of a field, in its own case.
        word.append(tokens.namesArgument(at) ? token.text() : token.is("!=") ? "<>" : token.key());
        at++;
      } else {
        words.add(word.toString());
        word.setLength(0);
        operands.add(operand.operand());
        at = operand.span().to();
      }
    }
    words.add(word.toString());
    return new Phrase(parts, List.copyOf(words), List.copyOf(operands));
  }

  /** Whether it is a name other than that of a function, a type, a collation or a window. */
  private boolean isColumn(int at) {
    boolean basesWindow = tokens.is(at - 1, "(") && tokens.isKeyword(at - 2, Set.of("over", "as"));
    return tokens.get(at).isSurelyName()
        && !basesWindow
        && !tokens.namesArgument(at)
        && !tokens.isKeyword(at - 1, Set.of("collate", "over", "as", "::", "."))
        && !tokens.isKeyword(at + 1, Set.of("(", ".", "as"))
        && tokens.get(at + 1).kind() != Token.Kind.STRING;
  }

  private boolean isSpaced(int at, boolean startsOperand) {
    Token before = tokens.get(at - 1);
    if (NO_SPACE_AFTER.contains(before.key())) {
      return false;
    }
    return startsOperand
        || !(NO_SPACE_BEFORE.contains(tokens.get(at).key())
            || (tokens.is(at, "(") && before.isName()));
  }
}
