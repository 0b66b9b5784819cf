package io.connex.source.duckdb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Pushdown;
import java.math.BigDecimal;
import java.util.Optional;

/** The SQL with which DuckDB computes with partial results. */
final class DuckDbPushdown implements Pushdown {
  /** A cast would need a decimal's scale. A product keeps that, and takes all 38 digits. */
  @Override
  public String widen(String value, Kind kind) {
    return switch (kind) {
      case INTEGER -> "CAST(" + value + " AS HUGEINT)";
      case DECIMAL -> "(" + value + " * CAST(1 AS HUGEINT))";
      default -> "CAST(" + value + " AS DOUBLE)";
    };
  }

  /** UINTEGER counts as a short type, so that it is made signed before anything is subtracted. */
  @Override
  public int bitsOf(ColumnType integer) {
    return integer.name().matches("U?BIGINT|HUGEINT") ? Long.SIZE : Integer.SIZE - 1;
  }

  @Override
  public Optional<String> spelling(String value, ColumnType type) {
    return type.kind() == Kind.FLOAT
        ? Optional.of("CAST(" + value + " AS VARCHAR)")
        : Optional.empty();
  }

  @Override
  public String fail(String words, String number) {
    return "error('" + words + " ' || " + number + ")";
  }

  @Override
  public Position locate(BigDecimal percentile, boolean continuous, String count) {
    String share = percentile.toPlainString();
    if (!continuous) {
      String row = "(greatest(1, ceil(%s * %s)) - 1)".formatted(share, count);
      return new Position(row, row, "0");
    }
    String place = "(CAST(%s AS DOUBLE) * (%s - 1))".formatted(share, count);
    return new Position("floor" + place, "ceil" + place, "(%1$s - floor%1$s)".formatted(place));
  }

  @Override
  public boolean materializes() {
    return true;
  }

  /** DuckDB 2.0 merges two such joins of an inlined table, and can then mix up their columns. */
  @Override
  public boolean materializesSelfJoins() {
    return true;
  }
}
