package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.algebra.QuantileRule;
import io.connex.catalog.SqlType;
import io.connex.catalog.TypeKind;
import io.connex.source.StandardSemantics;
import java.math.BigDecimal;
import java.util.Optional;

/** H2's implicit casts, and the arithmetic of its aggregates. */
final class H2Semantics extends StandardSemantics {
  static final H2Semantics INSTANCE = new H2Semantics();

  /** Well short of the place at which an average is nudged. */
  private static final int MAX_AVERAGE_SCALE = 300;

  private H2Semantics() {
    super("CHARACTER VARYING");
  }

  @Override
  protected Optional<Comparison> acrossKinds(SqlType left, SqlType right) {
    TypeKind from = left.kind();
    TypeKind to = right.kind();
    // Wider numbers meet floating point as DECFLOAT, by its decimal digits.
    if (from == TypeKind.INTEGER && !left.name().equals("BIGINT") && to == TypeKind.FLOAT) {
      return Optional.of(new Comparison(SqlType.DOUBLE, right));
    }
    return from == TypeKind.DATE && to == TypeKind.TIMESTAMP
        ? Optional.of(new Comparison(right, right))
        : Optional.empty();
  }

  /** A decimal average rounds half down, and a cast half up: a nudge towards zero settles ties. */
  @Override
  public String average(String sum, String count, SqlType result) {
    if (result.kind() == TypeKind.FLOAT) {
      return "(" + result.cast(sum) + " / NULLIF(" + result.cast(count) + ", 0))";
    }
    if (result.name().startsWith("DECFLOAT")) {

      return result.cast(result.cast(sum) + " / NULLIF(CAST(" + count + " AS DECFLOAT(100)), 0)");
    }
    if (Integer.parseInt(result.name().replaceAll(".*, |\\)", "")) > MAX_AVERAGE_SCALE) {
      throw new Declined("an average has too many decimal places", result.name());
    }
    return result.cast(
        "CAST(%1$s AS NUMERIC(2000, 500)) / NULLIF(CAST(%2$s AS NUMERIC(100)), 0) - SIGN(%1$s) * CAST('1E-400' AS NUMERIC(401, 400))"
            .formatted(sum, count));
  }

  @Override
  public String spread(PowerSums given, Spread kind, SqlType result) {
    PowerSums sums =
        new PowerSums(decimal(given.count()), decimal(given.sum()), decimal(given.squares()));
    String variance = result.cast(sums.numerator()) + " / " + result.cast(sums.denominator(kind));
    return "CASE WHEN %s THEN %s(%s) END"
        .formatted(sums.defined(kind), kind.root() ? "SQRT" : "", variance);
  }

  private static String decimal(String value) {
    return "CAST(" + value + " AS DECFLOAT(5000))";
  }

  @Override
  public QuantileRule.Position locate(BigDecimal percentile, boolean continuous, long count) {
    BigDecimal position = BigDecimal.valueOf(count - 1).multiply(percentile);
    long lower = position.longValue();
    BigDecimal fraction = position.subtract(BigDecimal.valueOf(lower));
    if (continuous) {
      return new QuantileRule.Position(lower, lower + fraction.signum(), fraction);
    }
    long nearest = fraction.compareTo(new BigDecimal("0.5")) > 0 ? lower + 1 : lower;
    return new QuantileRule.Position(nearest, nearest, BigDecimal.ZERO);
  }

  /**
   * The type of H2's result varies from row to row, so its own function is run on the two values.
   */
  @Override
  public String interpolate(
      String lower, String upper, String fraction, boolean descending, SqlType result) {
    return ("(SELECT PERCENTILE_CONT(%s) WITHIN GROUP"
            + " (ORDER BY CASE cx_end WHEN 1 THEN %s ELSE %s END%s)"
            + " FROM SYSTEM_RANGE(1, 2) cx_ends(cx_end))")
        .formatted(fraction, lower, upper, descending ? " DESC" : "");
  }

  /** MIN and MAX trim a CHARACTER value, as any conversion without CAST does. */
  @Override
  public String conform(String value, SqlType result) {
    return result.kind() == TypeKind.PADDED_TEXT
        ? "COALESCE(" + value + ", " + value + ")"
        : result.kind() == TypeKind.DECIMAL ? value : result.cast(value);
  }

  /** Values are compared with their padding, so the shorter type is padded to the longer. */
  @Override
  protected Comparison padded(SqlType left, SqlType right) {
    SqlType longer = lengthOf(left) >= lengthOf(right) ? left : right;
    return new Comparison(longer, longer);
  }

  static int lengthOf(SqlType padded) {
    return Integer.parseInt(padded.name().replaceAll("\\D", ""));
  }

  @Override
  public String pick(String value, SqlType result) {
    return value;
  }
}
