package io.connex.source.postgres;

import io.connex.algebra.QuantileRule;
import io.connex.catalog.SqlType;
import io.connex.catalog.TypeKind;
import io.connex.source.StandardSemantics;
import java.math.BigDecimal;
import java.util.Optional;

/** PostgreSQL's implicit casts, and the arithmetic of its aggregates' final functions. */
final class PostgresSemantics extends StandardSemantics {
  static final PostgresSemantics INSTANCE = new PostgresSemantics();

  private PostgresSemantics() {
    super("text");
  }

  @Override
  protected Optional<Comparison> acrossKinds(SqlType left, SqlType right) {
    TypeKind from = left.kind();
    TypeKind to = right.kind();
    if (from.isExact() && to == TypeKind.FLOAT) {
      return Optional.of(new Comparison(SqlType.DOUBLE, right));
    }
    if ((from == TypeKind.DATE && to == TypeKind.TIMESTAMP)
        || ((from == TypeKind.DATE || from == TypeKind.TIMESTAMP)
            && to == TypeKind.TIMESTAMP_WITH_ZONE)) {
      return Optional.of(new Comparison(right, right));
    }
    if (from == TypeKind.TEXT && to == TypeKind.PADDED_TEXT) {
      // Against text, char(n) loses its padding; varchar instead is compared as char.
      SqlType padded = new SqlType(to, "bpchar", left.collation(), true, false);
      return Optional.of(new Comparison(left.name().equals("text") ? left : padded, right));
    }
    return Optional.empty();
  }

  @Override
  public String average(String sum, String count, SqlType result) {
    SqlType type = result.kind() == TypeKind.FLOAT ? SqlType.DOUBLE : result;
    return "(" + type.cast(sum) + " / NULLIF(" + type.cast(count) + ", 0))";
  }

  /**
   * The root of a numeric has the scale of the variance, which {@code sqrt} alone would not give.
   */
  @Override
  public String spread(PowerSums given, Spread kind, SqlType result) {
    PowerSums sums =
        new PowerSums(numeric(given.count()), numeric(given.sum()), numeric(given.squares()));
    String variance = "(" + sums.numerator() + " / " + sums.denominator(kind) + ")";
    String scale = "COALESCE(scale(" + variance + "), 0)";
    String value =
        kind.root()
            ? "round(sqrt(round(%1$s, %2$s + 30)), %2$s)".formatted(variance, scale)
            : variance;
    if (result.kind() == TypeKind.FLOAT) {
      value = kind.root() ? "sqrt(" + result.cast(variance) + ")" : variance;
    }
    return result.cast(
        "CASE WHEN NOT %s THEN NULL WHEN %s <= 0 THEN 0 ELSE %s END"
            .formatted(sums.defined(kind), sums.numerator(), value));
  }

  private static String numeric(String value) {
    return "CAST(" + value + " AS numeric)";
  }

  @Override
  public QuantileRule.Position locate(BigDecimal percentile, boolean continuous, long count) {
    if (!continuous) {
      long row = Math.max(0, (long) Math.ceil(percentile.doubleValue() * count) - 1);
      return new QuantileRule.Position(row, row, 0.0);
    }
    double position = percentile.doubleValue() * (count - 1);
    double lower = Math.floor(position);
    return new QuantileRule.Position((long) lower, (long) Math.ceil(position), position - lower);
  }

  @Override
  public String interpolate(
      String lower, String upper, String fraction, boolean descending, SqlType result) {
    return "CASE WHEN %3$s = 0 THEN %1$s ELSE %1$s + %3$s * (%2$s - %1$s) END"
        .formatted(result.cast(lower), result.cast(upper), result.cast(fraction));
  }

  @Override
  public String conform(String value, SqlType result) {
    return result.cast(value);
  }

  /** Padding is dropped when a value is read. */
  @Override
  protected Comparison padded(SqlType left, SqlType right) {
    return new Comparison(left, right);
  }

  @Override
  public String pick(String value, SqlType result) {
    return result.cast(value);
  }

  @Override
  public boolean propagatesConstants() {
    return true;
  }
}
