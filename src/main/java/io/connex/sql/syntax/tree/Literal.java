package io.connex.sql.syntax.tree;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * A constant as it is written.
 *
 * @param type the word before a string such as {@code date '2020-01-01'}, else empty
 */
public record Literal(Kind kind, String type, String text) implements Expr {
  public static final Literal NULL = new Literal(Kind.NULL, "", "null");
  public static final Literal ONE = new Literal(Kind.NUMBER, "", "1");

  /** What a literal's first characters say of it. */
  public enum Kind {
    NULL,
    TRUTH,
    NUMBER,
    STRING,
    BITS
  }

  /** The value of a plain decimal number; empty for any other expression. */
  public static Optional<BigDecimal> number(Expr expr) {
    return expr instanceof Literal literal
            && literal.text.matches("\\d{1,40}|\\d{0,40}\\.\\d{1,40}")
        ? Optional.of(new BigDecimal(literal.text))
        : Optional.empty();
  }

  /** Whether an expression is a whole number of at most so many digits. */
  public static boolean isInteger(Expr expr, int digits) {
    return expr instanceof Literal literal
        && literal.text.length() <= digits
        && literal.text.matches("\\d+");
  }

  @Override
  public List<String> words() {
    return List.of(type.isEmpty() ? text : type + " " + text);
  }
}
