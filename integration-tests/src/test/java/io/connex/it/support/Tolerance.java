package io.connex.it.support;

import io.connex.it.support.Answer.Cell;
import io.connex.it.support.Answer.Column;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.time.OffsetDateTime;
import java.util.Objects;
import java.util.Set;

/** A way in which the values of one column may differ from the plain driver's. */
public enum Tolerance {
  /** A floating-point sum, within a share of its own size. */
  ROUNDING,
  /**
   * A floating-point sum of inexact terms of both signs. Its error follows the size of the terms,
   * which is taken to be 1, however small the sum is.
   */
  CANCELLATION,
  /** SQL leaves open which of two equal values is shown, such as 1.0 and 1.00, or 'a' and 'A'. */
  EQUAL_VALUES,
  /** A decimal quotient of such values. The scale of the one chosen decides where it is rounded. */
  LAST_DIGIT;

  private static final double DOUBLE_ERROR = 1e-9;
  private static final double FLOAT_ERROR = 1e-5;

  /** A quotient has at least so many places. */
  private static final int QUOTIENT_SCALE = 12;

  /** Whether two cells count as the same in a column with these tolerances. */
  static boolean same(Set<Tolerance> allowed, Column column, Cell expected, Cell actual) {
    Object left = expected.value();
    Object right = actual.value();
    if (!expected.className().equals(actual.className())) {
      // In SQLite, 1 and 1.0 are equal values in one column.
      return allowed.contains(EQUAL_VALUES) && (isWholeOf(left, right) || isWholeOf(right, left));
    }
    return Objects.equals(expected.text(), actual.text())
        || (isFloating(column, left) && areZeros((Number) left, (Number) right))
        || allowed.stream().anyMatch(tolerance -> tolerance.covers(column, left, right));
  }

  private boolean covers(Column column, Object expected, Object actual) {
    return switch (this) {
      case ROUNDING -> isFloating(column, expected) && near((Number) expected, (Number) actual, 0);
      case CANCELLATION ->
          isFloating(column, expected) && near((Number) expected, (Number) actual, 1);
      case EQUAL_VALUES -> equalInSql(expected, actual);
      case LAST_DIGIT ->
          expected instanceof BigDecimal left && agreeToTheShorter(left, (BigDecimal) actual);
    };
  }

  private static boolean isFloating(Column column, Object value) {
    return value instanceof Double
        || value instanceof Float
        || (value instanceof BigDecimal && column.typeName().equals("DECFLOAT"));
  }

  /** Zero has two signs, which are equal in every key, extreme and sum. */
  private static boolean areZeros(Number expected, Number actual) {
    return expected.doubleValue() == 0 && actual.doubleValue() == 0;
  }

  private static boolean isWholeOf(Object whole, Object real) {
    return (whole instanceof Integer || whole instanceof Long)
        && real instanceof Double value
        && Double.isFinite(value)
        && new BigDecimal(value).compareTo(BigDecimal.valueOf(((Number) whole).longValue())) == 0;
  }

  private static boolean near(Number expected, Number actual, double leastSize) {
    double left = expected.doubleValue();
    double right = actual.doubleValue();
    if (left == right) {
      // One double that prints in two ways is a difference. A DECFLOAT has further digits.
      return expected instanceof BigDecimal;
    }
    double error = expected instanceof Float ? FLOAT_ERROR : DOUBLE_ERROR;
    return Double.isFinite(left)
        && Math.abs(left - right) <= error * Math.max(leastSize, Math.abs(left));
  }

  private static boolean agreeToTheShorter(BigDecimal left, BigDecimal right) {
    BigDecimal lastDigit = left.ulp().max(right.ulp());
    return lastDigit.scale() >= QUOTIENT_SCALE
        && left.subtract(right).abs().compareTo(lastDigit) <= 0;
  }

  private static boolean equalInSql(Object expected, Object actual) {
    if (expected instanceof BigDecimal left && actual instanceof BigDecimal right) {
      return left.compareTo(right) == 0;
    }
    if (expected instanceof String left && actual instanceof String right) {
      return left.stripTrailing().equalsIgnoreCase(right.stripTrailing());
    }
    if (expected instanceof Timestamp) {
      // Trino gives an instant so, and its zone only in the text.
      return expected.equals(actual);
    }
    return expected instanceof OffsetDateTime left
        && actual instanceof OffsetDateTime right
        && left.isEqual(right);
  }
}
