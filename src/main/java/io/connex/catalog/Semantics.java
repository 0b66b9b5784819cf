package io.connex.catalog;

import io.connex.algebra.QuantileRule;
import java.math.BigDecimal;
import java.util.Optional;

/**
 * How a database compares values and finishes aggregates. The formulas take the names of columns
 * that hold exact partial results, and give SQL with the digits of the database's own aggregate.
 */
public interface Semantics {
  /**
   * The types that two values must have before memory compares them as the database would. Each is
   * the value's own type unless a cast is needed. Empty if that cannot be shown.
   */
  Optional<Comparison> comparison(SqlType left, SqlType right);

  /** One type that holds the values of both sides of a {@link #comparison}, in the same order. */
  Optional<SqlType> commonType(SqlType left, SqlType right);

  /** Whether the planner itself takes {@code a = b AND b = 2} to imply {@code a = 2}. */
  default boolean propagatesConstants() {
    return false;
  }

  /** SQL that converts a value to a type. */
  default String cast(String value, SqlType type) {
    return type.cast(value);
  }

  /** The value of a COUNT, SUM, MIN or MAX. A number has been sent in the type of the result. */
  String conform(String value, SqlType result);

  /** What memory may compare in place of a value whose type is not comparable. */
  default Optional<Key> key(String value, SqlType type) {
    return Optional.empty();
  }

  /** A number that sorts as a value does, if its type comes back from memory as mere text. */
  default Optional<String> sortKey(String value, SqlType type) {
    return Optional.empty();
  }

  /** The value of GROUPING, sent as a plain number. */
  default String grouping(String value) {
    return SqlType.INTEGER.cast(value);
  }

  String average(String sum, String count, SqlType result);

  String spread(PowerSums sums, Spread kind, SqlType result);

  /** The position of {@code percentile_cont} or {@code percentile_disc} among some values. */
  QuantileRule.Position locate(BigDecimal percentile, boolean continuous, long count);

  /** The value of {@code percentile_disc}, sent in the type of its argument. */
  String pick(String value, SqlType result);

  /** The value of {@code percentile_cont} between two neighbours. */
  String interpolate(
      String lower, String upper, String fraction, boolean descending, SqlType result);

  /** An expression that is equal for two values exactly when the database holds them equal. */
  record Key(String sql, SqlType type) {}

  /** The types of both sides of a comparison. */
  record Comparison(SqlType left, SqlType right) {
    public Comparison flip() {
      return new Comparison(/* left= */ right, /* right= */ left);
    }
  }

  /** The count, the sum and the sum of squares. */
  record PowerSums(String count, String sum, String squares) {
    /** The variance times {@link #denominator}. */
    public String numerator() {
      return "(" + count + " * " + squares + " - " + sum + " * " + sum + ")";
    }

    public String denominator(Spread kind) {
      return "(" + count + " * (" + count + (kind.ofSample() ? " - 1))" : "))");
    }

    /** The condition under which the result is not NULL. */
    public String defined(Spread kind) {
      return count + (kind.ofSample() ? " > 1" : " > 0");
    }
  }

  /** A variance, or its root, of a sample or a population. */
  record Spread(boolean ofSample, boolean root) {}
}
