package io.connex.sql.syntax.parser;

import io.connex.algebra.Declined;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Outline;
import java.util.ArrayList;
import java.util.List;
import net.sf.jsqlparser.expression.Expression;

/**
 * Walks a block's masks beside JSqlParser's tree. Every token must be accounted for, so a clause
 * that nobody reads declines the block instead of being lost.
 */
final class Cursor {
  private final Tokens tokens;
  private final MaskedBlock masks;
  private final ExpressionReader expressions;
  private int position;

  Cursor(Outline outline, MaskedBlock masks) {
    this.tokens = outline.tokens;
    this.masks = masks;
    this.expressions = new ExpressionReader(outline, masks);
  }

  /** The position among the user's tokens. */
  int origin() {
    return masks.origin(position);
  }

  /** The position among the user's tokens at which the masks end. */
  int end() {
    return masks.origin(masks.size());
  }

  String peek() {
    return masks.get(position);
  }

  boolean accept(String word) {
    boolean found = peek().equals(word);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String... words) {
    for (String word : words) {
      if (!accept(word)) {
        throw unexpected();
      }
    }
  }

  /** Moves on to a position among the user's tokens. */
  void skipTo(int origin) {
    while (position < masks.size() && (origin() < origin || isInsideSubquery())) {
      position++;
    }
  }

  private boolean isInsideSubquery() {
    return origin() == masks.origin(position + 1);
  }

  String name() {
    String name = tokens.name(origin());
    position++;
    return name;
  }

  /** Names in parentheses; none if no parenthesis follows. */
  List<String> names() {
    List<String> names = new ArrayList<>();
    if (accept("(")) {
      do {
        names.add(name());
      } while (accept(","));
      expect(")");
    }
    return names;
  }

  Expr expression(Expression node) {
    ExpressionReader.Read read = expressions.read(node, position);
    position = read.to();
    return read.expression();
  }

  /** Expressions with commas between them. */
  List<Expr> expressions(List<? extends Expression> nodes) {
    List<Expr> list = new ArrayList<>();
    for (Expression node : nodes) {
      if (!list.isEmpty()) {
        expect(",");
      }
      list.add(expression(node));
    }
    return list;
  }

  /** Everything up to a position among the user's tokens, around the given expressions. */
  Expr clause(List<Expression> nodes, int endOrigin) {
    int from = position;
    skipTo(endOrigin);
    return expressions.readClause(nodes, from, position);
  }

  Declined unexpected() {
    return tokens.unexpected(origin());
  }
}
