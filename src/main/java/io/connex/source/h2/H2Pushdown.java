package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.dialect.Formulas;
import io.connex.dialect.Pushdown;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.stream.IntStream;

/** The SQL with which H2 computes with partial results. */
final class H2Pushdown implements Pushdown {

  /** Each possible scale takes a branch of a CASE. */
  private static final int MAX_SCALE = 100;

  @Override
  public String widen(String value, Kind kind) {
    return switch (kind) {
      case INTEGER -> "CAST(" + value + " AS NUMERIC(100))";
      case FLOAT -> SqlTypes.cast(value, SqlTypes.DOUBLE);
      default -> value;
    };
  }

  @Override
  public int bitsOf(ColumnType integer) {
    return integer.name().equals("BIGINT") ? 63 : 31;
  }

  @Override
  public String exact(String value) {
    return "CAST(" + SqlTypes.cast(value, SqlTypes.DOUBLE) + " AS DECFLOAT(5000))";
  }

  /** A value may have another scale than its type, an offset of its own, or less padding. */
  @Override
  public Optional<String> spelling(String value, ColumnType type) {
    boolean varies =
        type.kind() == Kind.DECIMAL
            || type.variant() == Variant.TIMESTAMP_WITH_ZONE
            || !type.comparable();
    return varies
        ? Optional.of("STRINGTOUTF8(CAST(" + value + " AS CHARACTER VARYING))")
        : Optional.empty();
  }

  @Override
  public boolean mayBeInfinite(ColumnType number) {
    return number.kind() == Kind.FLOAT || number.name().startsWith("DECFLOAT");
  }

  /** A NUMERIC value shows the scale that it has, which may be less than that of its type. */
  @Override
  public String restore(String value, ColumnType actual, ColumnType wanted, Formulas formulas) {
    boolean scaled = wanted.name().matches("(NUMERIC|DECIMAL)\\(.*") && actual.kind().isExact();
    int scale = scaled && !actual.equals(wanted) ? H2Arrays.sizes(wanted)[1] : 0;
    if (scale > MAX_SCALE) {
      throw new Declined("a number has too many decimal places", wanted.name());
    }
    return scale == 0
        ? Pushdown.super.restore(value, actual, wanted, formulas)
        : H2Arrays.keepingScales(
            "CAST(" + value + " AS CHARACTER VARYING)",
            wanted,
            IntStream.range(0, scale).boxed().toList());
  }

  @Override
  public Position locate(BigDecimal percentile, boolean continuous, String count) {
    String position = "((%s - 1) * %s)".formatted(count, percentile.toPlainString());
    if (continuous) {
      return new Position(
          "FLOOR" + position, "CEIL" + position, "(%1$s - FLOOR%1$s)".formatted(position));
    }
    String nearest = "CEIL(" + position + " - 0.5)";
    return new Position(nearest, nearest, "0");
  }
}
