package io.connex.sql.bind;

import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.regex.Pattern;

/** Decides whether an expression may move from one block to another, and in what form. */
public final class Portability {
  private static final Pattern COLLATE = Pattern.compile("collate ");

  private Portability() {}

  /** Whether an expression means the same once it is copied into the block around its own. */
  public static boolean isPortable(Expr expr) {
    boolean untyped = expr instanceof Expr.Parameter || isUntypedLiteral(expr);
    // A column's collation is implicit even when its expression's is explicit.
    return !untyped && !isSyntax(expr) && !expr.contains(part -> part.mentions(COLLATE));
  }

  private static boolean isUntypedLiteral(Expr expr) {
    return expr.equals(Literal.NULL)
        || (expr instanceof Literal literal
            && literal.kind() == Literal.Kind.STRING
            && literal.type().isEmpty());
  }

  /** A comparison, IN or a cast looks inside these, as it would not inside a column's value. */
  private static boolean isSyntax(Expr expr) {
    return expr instanceof Expr.Subquery
        || expr.is(SqlOperator.ROWS)
        || (expr instanceof Expr.Opaque opaque && opaque.form() == Expr.Opaque.Form.ARRAY);
  }

  /**
   * An output, fit to replace its name if it is then portable. A bare literal would take its type
   * from its context, and be an ordinal in ORDER BY.
   */
  public static Expr inPlaceOfName(Expr expr) {
    return isUntypedLiteral(expr) || isSignedLiteral(expr)
        ? Expr.Opaque.term(expr, "CASE WHEN TRUE THEN ", " END")
        : expr;
  }

  private static boolean isSignedLiteral(Expr expr) {
    return expr.is(SqlOperator.NEGATE, SqlOperator.UNARY_PLUS)
        ? isSignedLiteral(expr.operand(0))
        : expr instanceof Literal literal && literal.type().isEmpty() && !isUntypedLiteral(literal);
  }
}
