package io.connex.source.postgres;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.dialect.Formulas;
import io.connex.dialect.Pushdown;
import io.connex.vocabulary.SqlTypes;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Optional;

/** The SQL with which PostgreSQL computes with partial results. */
final class PostgresPushdown implements Pushdown {
  private static final Comparator<ColumnType> BY_KIND =
      Comparator.comparing(ColumnType::kind).thenComparing(ColumnType::variant);

  @Override
  public String widen(String value, Kind kind) {
    return switch (kind) {
      case INTEGER -> "CAST(" + value + " AS numeric)";
      case FLOAT -> SqlTypes.cast(value, SqlTypes.DOUBLE);
      default -> value;
    };
  }

  @Override
  public int bitsOf(ColumnType integer) {
    return integer.name().equals("bigint") ? 63 : 31;
  }

  /** A direct cast would round to 15 digits. */
  @Override
  public String exact(String value) {
    return "CAST(CAST(" + SqlTypes.cast(value, SqlTypes.DOUBLE) + " AS text) AS numeric)";
  }

  /**
   * IS NOT DISTINCT FROM needs a nested loop, but arrays, in which NULL equals NULL, are hashed.
   */
  @Override
  public String notDistinct(String left, ColumnType leftType, String right, ColumnType rightType) {
    ColumnType leader = BY_KIND.compare(leftType, rightType) >= 0 ? leftType : rightType;
    String type =
        switch (leader.kind()) {
          case INTEGER -> isBuiltIn(leftType) && isBuiltIn(rightType) ? "bigint" : "numeric";
          case DECIMAL -> "numeric";
          case FLOAT -> SqlTypes.DOUBLE.name();
          case TEXT -> leader.variant() == Variant.PADDED ? "bpchar" : "text";
          default -> leader.name();
        };
    return "(ARRAY[CAST(%1$s AS %3$s)] = ARRAY[CAST(%2$s AS %3$s)])".formatted(left, right, type);
  }

  private static boolean isBuiltIn(ColumnType integer) {
    return !integer.name().equals(SqlTypes.NUMBER.name());
  }

  @Override
  public Optional<String> spelling(String value, ColumnType type) {
    if (type.kind() == Kind.DECIMAL) {
      return Optional.of("scale(" + value + ")");
    }
    return type.kind() == Kind.FLOAT || !type.comparable()
        ? Optional.of("(CAST(" + value + " AS text) COLLATE \"C\")")
        : Optional.empty();
  }

  @Override
  public String restore(String value, ColumnType actual, ColumnType wanted, Formulas formulas) {
    String collation = wanted.collation().isEmpty() ? "" : " COLLATE " + wanted.collation();
    return actual.equals(wanted) ? value : SqlTypes.cast(value, wanted) + collation;
  }

  @Override
  public boolean mayBeInfinite(ColumnType number) {
    return true;
  }

  @Override
  public Position locate(BigDecimal percentile, boolean continuous, String count) {
    String share = SqlTypes.cast("'" + percentile.toPlainString() + "'", SqlTypes.DOUBLE);
    if (!continuous) {
      String row = "GREATEST(0, ceil(%s * %s) - 1)".formatted(share, count);
      return new Position(row, row, "0");
    }
    String position = "(%s * (%s - 1))".formatted(share, count);
    return new Position(
        "floor" + position, "ceil" + position, "(%1$s - floor%1$s)".formatted(position));
  }

  @Override
  public boolean materializes() {
    return true;
  }
}
