package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.source.StandardSemantics;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** H2's implicit casts, and the arithmetic of its aggregates. */
final class H2Semantics extends StandardSemantics {
  static final H2Semantics INSTANCE = new H2Semantics();

  /** Well short of the place at which an average is nudged. */
  private static final int MAX_AVERAGE_SCALE = 300;

  private static final Pattern AGGREGATE = Pattern.compile("(?i)\\b(max|filter) ?\\(");

  private H2Semantics() {
    super("CHARACTER VARYING");
  }

  @Override
  protected Optional<Comparison> acrossKinds(ColumnType left, ColumnType right) {
    // Wider numbers meet floating point as DECFLOAT, by its decimal digits.
    if (left.kind() == Kind.INTEGER
        && !left.name().equals("BIGINT")
        && right.kind() == Kind.FLOAT) {
      return Optional.of(new Comparison(SqlTypes.DOUBLE, right));
    }
    return left.variant() == Variant.DATE && right.variant() == Variant.TIMESTAMP
        ? Optional.of(new Comparison(right, right))
        : Optional.empty();
  }

  /** A decimal average rounds half down, and a cast half up: a nudge towards zero settles ties. */
  @Override
  public String average(String sum, String count, ColumnType result) {
    if (result.kind() == Kind.FLOAT) {
      return "(" + cast(sum, result) + " / NULLIF(" + cast(count, result) + ", 0))";
    }
    if (result.name().startsWith("DECFLOAT")) {
      return cast(cast(sum, result) + " / NULLIF(CAST(" + count + " AS DECFLOAT(100)), 0)", result);
    }
    if (Integer.parseInt(result.name().replaceAll(".*, |\\)", "")) > MAX_AVERAGE_SCALE) {
      throw new Declined("an average has too many decimal places", result.name());
    }
    return cast(
        "CAST(%1$s AS NUMERIC(2000, 500)) / NULLIF(CAST(%2$s AS NUMERIC(100)), 0) - SIGN(%1$s) * CAST('1E-400' AS NUMERIC(401, 400))"
            .formatted(sum, count),
        result);
  }

  @Override
  public String spread(PowerSums sums, boolean ofSample, boolean root, ColumnType result) {
    Variance parts = Variance.of(sums, ofSample, sum -> "CAST(" + sum + " AS DECFLOAT(5000))");
    String variance = cast(parts.numerator(), result) + " / " + cast(parts.denominator(), result);
    return "CASE WHEN %s THEN %s(%s) END".formatted(parts.defined(), root ? "SQRT" : "", variance);
  }

  @Override
  public Position locate(BigDecimal percentile, boolean continuous, long count) {
    BigDecimal position = BigDecimal.valueOf(count - 1).multiply(percentile);
    long lower = position.longValue();
    BigDecimal fraction = position.subtract(BigDecimal.valueOf(lower));
    if (continuous) {
      return new Position(lower, lower + fraction.signum(), fraction);
    }
    long nearest = fraction.compareTo(new BigDecimal("0.5")) > 0 ? lower + 1 : lower;
    return new Position(nearest, nearest, BigDecimal.ZERO);
  }

  /**
   * The type of H2's result varies from row to row, so its own function is run on the two values.
   */
  @Override
  public String interpolate(
      String lower, String upper, String fraction, boolean descending, ColumnType result) {
    return ("(SELECT PERCENTILE_CONT(%s) WITHIN GROUP"
            + " (ORDER BY CASE cx_end WHEN 1 THEN %s ELSE %s END%s)"
            + " FROM SYSTEM_RANGE(1, 2) cx_ends(cx_end))")
        .formatted(fraction, lower, upper, descending ? " DESC" : "");
  }

  /** MIN and MAX trim a CHARACTER value, as any conversion without CAST does. */
  @Override
  public String conform(String value, ColumnType result) {
    return result.variant() == Variant.PADDED
        ? "COALESCE(" + value + ", " + value + ")"
        : result.kind() == Kind.DECIMAL ? value : cast(value, result);
  }

  /** Values are compared with their padding, so the shorter type is padded to the longer. */
  @Override
  public Optional<Comparison> comparison(ColumnType left, ColumnType right) {
    Optional<Comparison> types = super.comparison(left, right);
    if (types.isEmpty() || left.variant() != Variant.PADDED) {
      return types;
    }
    ColumnType longer = lengthOf(left) >= lengthOf(right) ? left : right;
    return Optional.of(new Comparison(longer, longer));
  }

  static int lengthOf(ColumnType padded) {
    return Integer.parseInt(padded.name().replaceAll("\\D", ""));
  }

  @Override
  public String pick(String value, ColumnType result) {
    return value;
  }

  @Override
  public boolean averagesNaN() {
    return false;
  }

  /** These trim padded text, and nothing tells afterwards whether it was padded. */
  @Override
  public boolean survivesChoice(ColumnType type) {
    return type.variant() != Variant.PADDED;
  }

  /**
   * A group has one slot for each of the query's expressions. With more aggregates than that, H2
   * fails if one with FILTER meets its first row late. Each constant key adds a slot.
   */
  @Override
  public String roomForAggregates(String clauses) {
    return LongStream.range(0, AGGREGATE.matcher(clauses).results().count())
        .mapToObj(slot -> ", 'slot " + slot + "'")
        .collect(Collectors.joining());
  }

  @Override
  public boolean repeatsSubqueries() {
    return true;
  }
}
