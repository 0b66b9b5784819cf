package io.connex.vocabulary;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import java.util.List;
import java.util.Optional;

/**
 * A database's {@link Formulas}, with the rules that are not public API. The defaults are those of
 * every dialect. Any method may throw {@link Declined}.
 */
public interface Semantics extends Formulas {
  /**
   * The types that two values must have before memory compares them as the database would. Each is
   * the value's own type unless a cast is needed. Empty if that cannot be shown.
   */
  default Optional<Comparison> comparison(ColumnType left, ColumnType right) {
    if (!left.comparable() || !right.comparable()) {
      return Optional.empty();
    }
    Optional<ColumnType> common = sharedType(left, right);
    if (common.isPresent()) {
      return common.filter(ColumnType::comparable).map(type -> new Comparison(type, type));
    }
    // Whose collation wins, or whether the default yields, differs from database to database.
    boolean alike =
        left.kind() == right.kind()
            && left.variant() == right.variant()
            && (left.kind() == Kind.TEXT || left.kind() == Kind.FLOAT)
            && left.collation().equals(right.collation());
    return alike || (left.kind().isExact() && right.kind().isExact())
        ? Optional.of(Comparison.withinKind(left, right))
        : Optional.empty();
  }

  /** One type that holds the values of both sides of a {@link #comparison}, in the same order. */
  default Optional<ColumnType> sharedType(ColumnType left, ColumnType right) {
    return left.equals(right) ? Optional.of(left) : commonType(left, right);
  }

  /** Whether the planner itself takes {@code a = b AND b = 2} to imply {@code a = 2}. */
  default boolean propagatesConstants() {
    return false;
  }

  /** The value of {@code percentile_disc}, sent in the type of its argument. */
  default String pick(String value, ColumnType result) {
    return conform(value, result);
  }

  /** Whether an average or a variance of NaN or infinity is what its formula gives. */
  default boolean averagesNaN() {
    return true;
  }

  /** Text under the default collation, if a join can equate texts of different collations. */
  default Optional<String> uncollated(String text) {
    return Optional.empty();
  }

  /** Whether CASE, COALESCE and UNION give a value of this type exactly as they got it. */
  default boolean survivesChoice(ColumnType type) {
    return true;
  }

  /** Whether a join by an index of a WITH table finds every spelling of an equal key. */
  default boolean indexFindsAllSpellings() {
    return true;
  }

  /**
   * A query with columns of these types that gives no rows, but that the planner estimates at any
   * LIMIT that follows it. Empty if too low an estimate does no harm, or cannot be raised.
   */
  default Optional<String> emptyRows(List<ColumnType> types) {
    return Optional.empty();
  }

  /**
   * A date or time moved by an amount, so that {@code a - b} compares with that amount exactly as
   * {@code a} does with {@code b} moved forward. Empty if the type has no such formula.
   */
  default Optional<Shift> shift(String time, ColumnType type, boolean forward, String amount) {
    return Optional.empty();
  }

  /** Whether {@code mode} takes the first in order among values that are equally frequent. */
  default boolean ordersModes() {
    return false;
  }

  /** The covariance of a sample or a population. */
  default String covariance(Moments sums, boolean ofSample) {
    throw new Declined("an aggregate is not supported", ofSample ? "covar_samp" : "covar_pop");
  }

  /** The correlation coefficient. */
  default String correlation(Moments sums) {
    throw new Declined("an aggregate is not supported", "corr");
  }

  /** Gives SQL for the sum of a product of powers of two arguments, which is NULL for no rows. */
  @FunctionalInterface
  interface Moments {
    String of(int firstPower, int secondPower);
  }

  /** What to append to the GROUP BY of a query whose other clauses have aggregates with FILTER. */
  default String roomForAggregates(String clauses) {
    return "";
  }

  /** Whether it may be an array of a domain, whose values are sent in their base type. */
  default boolean mayHoldDomains(ColumnType type) {
    return false;
  }

  /** Empty unless the database may be left to aggregate the distinct rows of each group. */
  default Optional<DistinctCalls> distinctCalls() {
    return Optional.empty();
  }

  /**
   * The formulas of a {@link #shift}.
   *
   * @param amountType the name of the type that a difference has
   * @param check is NULL only for NULL, and raises an error for any time whose differences might
   */
  record Shift(String moved, String amountType, String check) {}

  /**
   * How a database runs an aggregate with DISTINCT.
   *
   * @param sort whether it takes the values in sorted order even without ORDER BY
   * @param takeFilter whether a call may have a FILTER clause
   */
  record DistinctCalls(boolean sort, boolean takeFilter) {}

  /**
   * Whether the database runs a correlated subquery once for each row, and would give the same
   * values and types by a join. Only then are subqueries rewritten.
   */
  default boolean repeatsSubqueries() {
    return false;
  }

  /** The types of both sides of a comparison. */
  record Comparison(ColumnType left, ColumnType right) {
    /** The comparison of two types of one kind, or of two exact numbers. */
    public static Comparison withinKind(ColumnType left, ColumnType right) {
      return new Comparison(asKindOf(left, right), asKindOf(right, left));
    }

    /** An integer that shared a variable with a decimal would come back with its scale. */
    private static ColumnType asKindOf(ColumnType own, ColumnType other) {
      return own.kind() == Kind.INTEGER && other.kind() == Kind.DECIMAL
          ? ColumnType.of(Kind.DECIMAL, "numeric(19)")
          : own;
    }

    public Comparison flip() {
      return new Comparison(/* left= */ right, /* right= */ left);
    }
  }
}
