package io.connex.source.postgres;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.source.StandardSemantics;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** PostgreSQL's implicit casts, and the arithmetic of its aggregates' final functions. */
final class PostgresSemantics extends StandardSemantics {
  static final PostgresSemantics INSTANCE = new PostgresSemantics();

  private PostgresSemantics() {
    super("text");
  }

  @Override
  protected Optional<Comparison> acrossKinds(ColumnType left, ColumnType right) {
    Variant from = left.variant();
    Variant to = right.variant();
    if (left.kind().isExact() && right.kind() == Kind.FLOAT) {
      return Optional.of(new Comparison(SqlTypes.DOUBLE, right));
    }
    if ((from == Variant.DATE && to == Variant.TIMESTAMP)
        || ((from == Variant.DATE || from == Variant.TIMESTAMP)
            && to == Variant.TIMESTAMP_WITH_ZONE)) {
      return Optional.of(new Comparison(right, right));
    }
    if (SqlTypes.isPlainText(left) && to == Variant.PADDED) {
      // Against text, char(n) loses its padding; varchar instead is compared as char.
      ColumnType padded = new ColumnType(Kind.TEXT, "bpchar", left.collation(), true, to);
      return Optional.of(new Comparison(left.name().equals("text") ? left : padded, right));
    }
    return Optional.empty();
  }

  @Override
  public String average(String sum, String count, ColumnType result) {
    ColumnType type = result.kind() == Kind.FLOAT ? SqlTypes.DOUBLE : result;
    return "(" + cast(sum, type) + " / NULLIF(" + cast(count, type) + ", 0))";
  }

  /**
   * The root of a numeric has the scale of the variance, which {@code sqrt} alone would not give.
   */
  @Override
  public String spread(PowerSums sums, boolean ofSample, boolean root, ColumnType result) {
    Variance parts = Variance.of(sums, ofSample, sum -> "CAST(" + sum + " AS numeric)");
    String variance = "(" + parts.numerator() + " / " + parts.denominator() + ")";
    String scale = "COALESCE(scale(" + variance + "), 0)";
    String value =
        root ? "round(sqrt(round(%1$s, %2$s + 30)), %2$s)".formatted(variance, scale) : variance;
    if (result.kind() == Kind.FLOAT) {
      value = root ? "sqrt(" + cast(variance, result) + ")" : variance;
    }
    return cast(
        "CASE WHEN NOT %s THEN NULL WHEN %s <= 0 THEN 0 ELSE %s END"
            .formatted(parts.defined(), parts.numerator(), value),
        result);
  }

  @Override
  public Position locate(BigDecimal percentile, boolean continuous, long count) {
    if (!continuous) {
      long row = Math.max(0, (long) Math.ceil(percentile.doubleValue() * count) - 1);
      return new Position(row, row, 0.0);
    }
    double position = percentile.doubleValue() * (count - 1);
    double lower = Math.floor(position);
    return new Position((long) lower, (long) Math.ceil(position), position - lower);
  }

  @Override
  public String interpolate(
      String lower, String upper, String fraction, boolean descending, ColumnType result) {
    return "CASE WHEN %3$s = 0 THEN %1$s ELSE %1$s + %3$s * (%2$s - %1$s) END"
        .formatted(cast(lower, result), cast(upper, result), cast(fraction, result));
  }

  @Override
  public Optional<String> uncollated(String text) {
    return Optional.of("(" + text + " COLLATE \"default\")");
  }

  /** The subquery is a one-time filter: the planner ignores it, and the series never starts. */
  @Override
  public Optional<String> emptyRows(List<ColumnType> types) {
    String nulls =
        types.stream()
            .map(type -> type.equals(SqlTypes.NUMBER) ? "NULL" : SqlTypes.cast("NULL", type))
            .collect(Collectors.joining(", "));
    return Optional.of(
        "SELECT " + nulls + " FROM pg_catalog.generate_series(1, 1000000000) WHERE (SELECT FALSE)");
  }

  /**
   * Intervals compare as if a month had 30 days and a day 24 hours, whereas adding one follows the
   * calendar and the session's zone. So months become days, and those are added in UTC. A value
   * minus itself fails if it is infinite, and two times that can each be moved on by 10,000 years
   * have a difference that fits.
   */
  @Override
  public Optional<Shift> shift(String time, ColumnType type, boolean forward, String amount) {
    String sign = forward ? " + " : " - ";
    if (type.variant() == Variant.DATE) {
      String moved = "(" + time + sign + "CAST(" + amount + " AS integer))";
      return Optional.of(new Shift(moved, "integer", "(" + time + " - " + time + ")"));
    }
    boolean zoned = type.variant() == Variant.TIMESTAMP_WITH_ZONE;
    if (!zoned && type.variant() != Variant.TIMESTAMP) {
      return Optional.empty();
    }
    String days =
        ("(%1$s - %1$s + %1$s + pg_catalog.make_interval(0, -1, 0, 30)"
                + " * (12 * EXTRACT(YEAR FROM %1$s) + EXTRACT(MONTH FROM %1$s)))")
            .formatted("CAST(" + amount + " AS interval)");
    String utc = zoned ? " AT TIME ZONE INTERVAL '0'" : "";
    String moved = "(((" + time + utc + ")" + sign + days + ")" + utc + ")";
    String check = "(" + time + " + INTERVAL '87660000 hours' - " + time + ")";
    return Optional.of(new Shift(moved, "interval", check));
  }

  @Override
  public boolean propagatesConstants() {
    return true;
  }

  @Override
  public boolean mayHoldDomains(ColumnType type) {
    return type.name().endsWith("[]") && !type.name().equals("record[]");
  }

  @Override
  public boolean ordersModes() {
    return true;
  }

  /** Zero times a sum makes NaN of any infinity, as the server does. */
  @Override
  public String covariance(Moments sums, boolean ofSample) {
    return "CAST((%1$s + 0 * (%2$s + %3$s)) / NULLIF(%4$s * (%4$s - %5$s), 0) AS double precision)"
        .formatted(
            centred(sums),
            exact(sums, 1, 0),
            exact(sums, 0, 1),
            exact(sums, 0, 0),
            ofSample ? "1" : "0");
  }

  @Override
  public String correlation(Moments sums) {
    String spreads =
        "(%1$s * %2$s - %3$s * %3$s) * (%1$s * %4$s - %5$s * %5$s)"
            .formatted(
                exact(sums, 0, 0),
                exact(sums, 2, 0),
                exact(sums, 1, 0),
                exact(sums, 0, 2),
                exact(sums, 0, 1));
    return "CAST(%s / NULLIF(sqrt(%s), 0) AS double precision)".formatted(centred(sums), spreads);
  }

  /** The covariance of a population, times the square of its size. */
  private static String centred(Moments sums) {
    return "(%s * %s - %s * %s)"
        .formatted(exact(sums, 0, 0), exact(sums, 1, 1), exact(sums, 1, 0), exact(sums, 0, 1));
  }

  private static String exact(Moments sums, int firstPower, int secondPower) {
    return "CAST(" + sums.of(firstPower, secondPower) + " AS numeric)";
  }

  @Override
  public boolean repeatsSubqueries() {
    return true;
  }
}
