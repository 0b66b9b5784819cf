package io.connex.source.duckdb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.vocabulary.Semantics;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** DuckDB's implicit casts, and the arithmetic of its aggregates. */
final class DuckDbFormulas implements Semantics {
  private static final int MAX_PRECISION = 38;
  private static final Pattern DECIMAL = Pattern.compile("(?i)\\w+\\((\\d+)(?:, ?(\\d+))?\\)");

  /** Each converts to those after it. */
  private static final List<String> MOMENTS = List.of("DATE", "TIMESTAMP", DuckDbTypes.WITH_ZONE);

  /** Whether a percentile cuts off the step from the lower value, rather than the result. */
  private final boolean truncatesStep;

  DuckDbFormulas(boolean truncatesStep) {
    this.truncatesStep = truncatesStep;
  }

  static boolean isBeyondLong(ColumnType integer) {
    return integer.name().equals("HUGEINT") || integer.name().equals("UBIGINT");
  }

  @Override
  public String cast(String value, ColumnType type) {
    Matcher decimal = DECIMAL.matcher(type.name());
    if (decimal.matches() && Integer.parseInt(decimal.group(1)) > MAX_PRECISION) {
      throw new UnsupportedOperationException("a partial result has more than 38 digits");
    }
    return Semantics.super.cast(value, type);
  }

  private static int scaleOf(ColumnType type) {
    Matcher decimal = DECIMAL.matcher(type.name());
    return decimal.matches() && decimal.group(2) != null ? Integer.parseInt(decimal.group(2)) : 0;
  }

  @Override
  public Optional<ColumnType> commonType(ColumnType left, ColumnType right) {
    if (MOMENTS.contains(left.name()) && MOMENTS.contains(right.name())) {
      return Optional.of(
          MOMENTS.indexOf(left.name()) > MOMENTS.indexOf(right.name()) ? left : right);
    }
    if (left.kind() == Kind.FLOAT && right.kind().isExact()) {
      return Optional.of(left);
    }
    return right.kind() == Kind.FLOAT && left.kind().isExact()
        ? Optional.of(right)
        : Optional.empty();
  }

  /** Text keeps its collation, which has no name here. */
  @Override
  public String conform(String value, ColumnType result) {
    return result.kind() == Kind.OTHER ? value : cast(value, result);
  }

  @Override
  public String grouping(String value) {
    return "CAST(" + value + " AS BIGINT)";
  }

  /**
   * DuckDB divides a decimal's digits, and so rounds once. Converting the sum would round twice.
   */
  @Override
  public String average(String sum, String count, ColumnType result) {
    return ("CASE WHEN typeof(%1$s) LIKE 'DECIMAL%%'"
            + " THEN CAST(replace(CAST(%1$s AS VARCHAR), '.', '') AS DOUBLE)"
            + " / (NULLIF(%2$s, 0) * pow(10, length(split_part(CAST(%1$s AS VARCHAR), '.', 2))))"
            + " ELSE CAST(%1$s AS DOUBLE) / NULLIF(%2$s, 0) END")
        .formatted(sum, count);
  }

  @Override
  public String spread(PowerSums sums, boolean ofSample, boolean root, ColumnType result) {
    int lost = ofSample ? 1 : 0;
    return ("CASE WHEN %1$s > %4$s THEN %5$s(CAST(%1$s * %3$s - %2$s * %2$s AS DOUBLE)"
            + " / (CAST(%1$s AS DOUBLE) * (%1$s - %4$s))) END")
        .formatted(sums.count(), sums.sum(), sums.squares(), lost, root ? "sqrt" : "");
  }

  @Override
  public Position locate(BigDecimal percentile, boolean continuous, long count) {
    if (!continuous) {
      BigDecimal rows = percentile.multiply(BigDecimal.valueOf(count));
      long row = Math.max(1, rows.setScale(0, RoundingMode.CEILING).longValueExact()) - 1;
      return new Position(row, row, 0.0);
    }
    double position = percentile.doubleValue() * (count - 1);
    double lower = Math.floor(position);
    return new Position((long) lower, (long) Math.ceil(position), position - lower);
  }

  /** A decimal stays one: its digits are interpolated as a DOUBLE, and the rest is cut off. */
  @Override
  public String interpolate(
      String lower, String upper, String fraction, boolean descending, ColumnType result) {
    String whole =
        truncatesStep
            ? "%1$s + CAST(trunc((%2$s - %1$s) * %3$s) AS HUGEINT)"
            : "CAST(trunc(%1$s + (%2$s - %1$s) * %3$s) AS HUGEINT)";
    String between =
        result.kind() == Kind.DECIMAL
            ? ("CAST(" + whole + " AS VARCHAR) || 'e-%4$s'")
                .formatted(digits(lower), digits(upper), fraction, scaleOf(result))
            : "CAST(%1$s AS DOUBLE) * (1 - %3$s) + CAST(%2$s AS DOUBLE) * %3$s"
                .formatted(lower, upper, fraction);
    return "CASE WHEN %s = 0 THEN %s ELSE %s END"
        .formatted(fraction, cast(lower, result), cast(between, result));
  }

  private static String digits(String decimal) {
    return "CAST(replace(CAST(" + decimal + " AS VARCHAR), '.', '') AS HUGEINT)";
  }

  @Override
  public Optional<DistinctCalls> distinctCalls() {
    return Optional.of(new DistinctCalls(/* sort= */ false, /* takeFilter= */ true));
  }
}
