package io.connex.dialect;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/**
 * The SQL with which a database computes with partial results, on the pushdown route. It must have
 * WITH, and raise an error where exact numbers overflow. Each formula takes SQL and gives SQL that
 * needs no parentheses around it. A number that Connex computed has a type named {@code any
 * number}.
 */
public interface Pushdown {
  /** SQL for the parts of a {@link Formulas.Position}. */
  record Position(String lower, String upper, String fraction) {}

  /** A number as one of the widest type of its kind, so that a product with it has room. */
  String widen(String value, ColumnType.Kind kind);

  /** An integer as one of 64 bits. */
  default String asLong(String value) {
    return "CAST(" + value + " AS BIGINT)";
  }

  /** The values of an integer type lie within plus or minus 2 to this power. */
  default int bitsOf(ColumnType integer) {
    return Long.SIZE;
  }

  /** Whether SUM of 64-bit integers has the type that {@link #widen} gives. */
  default boolean sumsWiden() {
    return true;
  }

  /** The sum or difference of two exact numbers, with all the decimal places of each. */
  default String addDecimals(String left, String sign, String right) {
    return "(" + left + " " + sign + " " + right + ")";
  }

  /** A value that enters the plan, or an error if the database gives it rules of its own. */
  default String admitted(String value, ColumnType type) {
    return value;
  }

  /** The same number, or an error if it is none or may have overflowed without one. */
  default String checked(String value) {
    return value;
  }

  /** The exact decimal value of a floating-point number, which a variance needs. */
  default String exact(String value) {
    throw new UnsupportedOperationException(
        "the database has no decimals that hold a floating-point number");
  }

  /** The greatest or least of values that are all NULL, or none of them. */
  default String extreme(boolean greatest, List<String> values) {
    return (greatest ? "GREATEST(" : "LEAST(") + String.join(", ", values) + ")";
  }

  /** A join condition under which NULL matches NULL, in a form that the database can hash. */
  default String notDistinct(String left, ColumnType leftType, String right, ColumnType rightType) {
    return "(" + left + " IS NOT DISTINCT FROM " + right + ")";
  }

  /** Something that tells apart equal values of a type that print differently, if it has such. */
  default Optional<String> spelling(String value, ColumnType type) {
    return Optional.empty();
  }

  /** Whether a type of numbers has infinities or NaN. */
  default boolean mayBeInfinite(ColumnType number) {
    return number.kind() == ColumnType.Kind.FLOAT;
  }

  /** An expression of a number's type that raises an error, with plain words, if it is reached. */
  default String fail(String words, String number) {
    return "CAST('%s ' || CAST(%s AS VARCHAR) AS INTEGER)".formatted(words, number);
  }

  /** A value as one of the type that the rest of the query expects. */
  default String restore(String value, ColumnType actual, ColumnType wanted, Formulas formulas) {
    return actual.equals(wanted) ? value : formulas.cast(value, wanted);
  }

  /** The counterpart of {@link Formulas#locate}, for a count that is not 0. */
  default Position locate(BigDecimal percentile, boolean continuous, String count) {
    throw new UnsupportedOperationException("the database's percentiles cannot be written in SQL");
  }

  /** Whether rows are computed only as they are read, so that an error could come too late. */
  default boolean isLazy() {
    return false;
  }

  /** Whether {@code AS MATERIALIZED} makes all uses of a WITH table see the same rows. */
  default boolean materializes() {
    return false;
  }

  /**
   * Whether a WITH table that is joined to itself must be {@linkplain #materializes materialized}.
   */
  default boolean materializesSelfJoins() {
    return false;
  }

  /**
   * A last clause that keeps the database from merging a WITH table into its reader, or moving
   * conditions into it. Nothing, unless the database makes mistakes when it does so.
   */
  default String fence() {
    return "";
  }

  /**
   * A query that gives the columns {@code c0}, {@code c1} and so on of a table their exact types,
   * if {@link #restore} alone cannot.
   */
  default Optional<String> retyped(String table, List<ColumnType> types) {
    return Optional.empty();
  }

  /** Whether a WITH clause inside a subquery can read the statement's own WITH tables. */
  default boolean nestsWith() {
    return true;
  }
}
