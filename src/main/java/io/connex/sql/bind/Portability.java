package io.connex.sql.bind;

import io.connex.sql.syntax.Expr;
import java.util.List;

/** Whether an expression may move from one block to another, and in what form. */
public final class Portability {
  private Portability() {}

  /** Whether an expression means the same once it is copied into the block around its own. */
  public static boolean isPortable(Expr expr) {
    boolean untyped = expr instanceof Expr.Parameter || isUntypedLiteral(expr);
    // A column's collation is implicit even when its expression's is explicit.
    return !untyped && !isSyntax(expr) && !expr.contains(part -> part.shape().contains("collate "));
  }

  private static boolean isUntypedLiteral(Expr expr) {
    return expr.operands().isEmpty() && expr.shape().matches("(?s)null|[eEnN]?['$\"].*");
  }

  /** A comparison, IN or a cast looks inside these, as it would not inside a column's value. */
  private static boolean isSyntax(Expr expr) {
    return expr instanceof Expr.Subquery
        || expr.shape().matches("(?s)(row)?\\([#, ]*\\)|array ?\\[.*");
  }

  /**
   * An output, fit to replace its name if it is then portable. A bare literal would take its type
   * from its context, and be an ordinal in ORDER BY.
   */
  public static Expr inPlaceOfName(Expr expr) {
    boolean literal =
        isUntypedLiteral(expr)
            || expr.walk()
                .allMatch(part -> part.shape().matches("[-+] #|[\\d.].*|true|false|(?i)[bx]'.*"));
    return literal
        ? new Expr.Operation(
            Expr.Form.TERM, "", List.of("CASE WHEN TRUE THEN ", " END"), List.of(expr))
        : expr;
  }
}
