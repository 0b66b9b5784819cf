package io.connex.source.mariadb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Formulas;
import io.connex.dialect.Pushdown;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Partial results in MariaDB and MySQL, whose casts and temporary tables clip what does not fit.
 */
record MariaDbPushdown(Server server) implements Pushdown {
  /** Fits 65 digits beside the most decimal places that there can be. */
  private static final String LARGEST = "9".repeat(26);

  @Override
  public String widen(String value, Kind kind) {
    return switch (kind) {
      case INTEGER -> "CAST(" + value + " AS DECIMAL(65))";
      case FLOAT -> "CAST(" + value + " AS DOUBLE)";
      default -> value;
    };
  }

  /** All integer arithmetic has 64 bits already. */
  @Override
  public String asLong(String value) {
    return value.equals("NULL") ? "CAST(NULL AS SIGNED)" : value;
  }

  @Override
  public int bitsOf(ColumnType integer) {
    return new DeclaredType(integer.name()).bits();
  }

  @Override
  public String checked(String value) {
    return "IF(%1$s NOT BETWEEN -%2$s AND %2$s, %3$s, %1$s)"
        .formatted(value, LARGEST, fail("", value));
  }

  /** A query has no way to raise an error in words of its own, so it overflows. */
  @Override
  public String fail(String words, String number) {
    return "(" + Long.MAX_VALUE + " + 1)";
  }

  @Override
  public boolean mayBeInfinite(ColumnType number) {
    return false;
  }

  @Override
  public String notDistinct(String left, ColumnType leftType, String right, ColumnType rightType) {
    return "(" + left + " <=> " + right + ")";
  }

  @Override
  public Optional<String> spelling(String value, ColumnType type) {
    return type.kind() == Kind.TEXT && !type.comparable()
        ? Optional.of("CAST(" + value + " AS BINARY)")
        : Optional.empty();
  }

  @Override
  public String restore(String value, ColumnType actual, ColumnType wanted, Formulas formulas) {
    DeclaredType type = new DeclaredType(wanted.name());
    if (actual.equals(wanted) && !mayHaveChanged(wanted)) {
      return value;
    }
    if (type.scale() >= server.maxScale()) {
      throw new UnsupportedOperationException(
          "a result has too many decimal places: " + type.sql());
    }
    if (wanted.kind() == Kind.INTEGER || type.base().equals("BIGINT")) {
      return MariaDbFormulas.asInteger(value, wanted);
    }
    if (type.base().equals("UUID")) {
      return "CAST(" + value + " AS UUID)";
    }
    return value.equals("NULL")
        ? MariaDbTransfer.typed(value, wanted)
        : formulas.cast(value, wanted);
  }

  /**
   * Each temporary table of MySQL's widens a narrow integer, unless it is a table's column. So
   * these are made columns of JSON_TABLE.
   */
  @Override
  public Optional<String> retyped(String table, List<ColumnType> types) {
    List<String> items = new ArrayList<>();
    List<String> values = new ArrayList<>();
    List<String> declarations = new ArrayList<>();
    for (ColumnType type : types) {
      String name = "c" + items.size();
      boolean narrow = type.kind() == Kind.INTEGER && bitsOf(type) < Long.SIZE;
      items.add((narrow ? "cx_typed" : table) + "." + name);
      if (narrow) {
        declarations.add("%s %s PATH '$[%d]'".formatted(name, type.name(), values.size()));
        values.add(table + "." + name + " + 0");
      }
    }
    if (server.isMariaDb() || values.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "  SELECT %s\n  FROM %s, JSON_TABLE(JSON_ARRAY(%s), '$' COLUMNS (%s)) cx_typed"
            .formatted(
                String.join(", ", items),
                table,
                String.join(", ", values),
                String.join(", ", declarations)));
  }

  /** MySQL stores a short BIGINT expression as an INT, and the MIN of a FLOAT as a DOUBLE. */
  private boolean mayHaveChanged(ColumnType type) {
    return !server.isMariaDb() && (type.name().startsWith("BIGINT") || type.name().equals("FLOAT"));
  }

  @Override
  public String fence() {
    return "LIMIT " + Long.MAX_VALUE;
  }

  @Override
  public boolean nestsWith() {
    return !server.isMariaDb();
  }
}
