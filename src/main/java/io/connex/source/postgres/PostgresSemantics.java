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

  @Override
  public boolean propagatesConstants() {
    return true;
  }
}
