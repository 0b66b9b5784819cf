package io.connex.source.trino;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import io.connex.dialect.Pushdown;
import java.util.Optional;

/**
 * The SQL with which Trino computes with partial results. Exact numbers that overflow raise an
 * error there.
 */
record TrinoPushdown(DecimalMode decimals) implements Pushdown {
  @Override
  public String widen(String value, Kind kind) {
    return switch (kind) {
      case INTEGER -> "CAST(" + value + " AS decimal(38))";
      case DECIMAL -> TrinoFormulas.widen(value);
      default -> "CAST(" + value + " AS double)";
    };
  }

  /** A sum keeps its decimal places if both sides have one type, as an array's elements do. */
  @Override
  public String addDecimals(String left, String sign, String right) {
    return decimals == DecimalMode.EXACT
        ? Pushdown.super.addDecimals(left, sign, right)
        : "transform(ARRAY[ARRAY[%s, %s]], cx_pair -> cx_pair[1] %s cx_pair[2])[1]"
            .formatted(left, right, sign);
  }

  @Override
  public int bitsOf(ColumnType integer) {
    return integer.name().equals("bigint") ? Long.SIZE : Integer.SIZE - 1;
  }

  @Override
  public boolean sumsWiden() {
    return false;
  }

  /** NaN is a group but joins nothing, and MIN and MAX skip it, so no law of the algebra holds. */
  @Override
  public String admitted(String value, ColumnType type) {
    return type.kind() == Kind.FLOAT
        ? "IF(is_nan(%1$s), fail('%2$s'), %1$s)".formatted(value, TrinoTypes.NAN)
        : value;
  }

  /** Trino joins on IS NOT DISTINCT FROM by trying all pairs, but hashes these two equalities. */
  @Override
  public String notDistinct(String left, ColumnType leftType, String right, ColumnType rightType) {
    return "((%1$s IS NULL) = (%2$s IS NULL) AND coalesce(%1$s, %3$s) = coalesce(%2$s, %3$s))"
        .formatted(left, right, anyValueOf(leftType));
  }

  private static String anyValueOf(ColumnType type) {
    return switch (TrinoTypes.familyOf(type.name())) {
      case "boolean" -> "false";
      case "varchar" -> "''";
      case "char" -> "CAST('' AS char(1))";
      case "uuid" -> "UUID '00000000-0000-0000-0000-000000000000'";
      case "time" -> "TIME '00:00:00'";
      case "date", "timestamp", "timestamp with time zone" -> "DATE '1970-01-01'";
      default -> "0";
    };
  }

  @Override
  public Optional<String> spelling(String value, ColumnType type) {
    return type.kind() == Kind.FLOAT || TrinoTypes.hasZone(type)
        ? Optional.of("CAST(" + value + " AS varchar)")
        : Optional.empty();
  }

  /** Connex too calls its small integers {@code integer}, whatever type Trino gave them. */
  @Override
  public String restore(String value, ColumnType actual, ColumnType wanted, Formulas formulas) {
    return actual.equals(wanted) && wanted.kind() != Kind.INTEGER
        ? value
        : formulas.cast(value, wanted);
  }

  @Override
  public String fail(String words, String number) {
    return "fail('%s ' || CAST(%s AS varchar))".formatted(words, number);
  }
}
