package io.connex.source.postgres;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.source.postgres.transport.PostgresTransport;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types and collations of expressions, by a query that reads no row. The server does not
 * even plan a subquery that stands alone under WHERE FALSE, and so locks none of its partitions.
 */
record PostgresTypes(CatalogQueries queries) {
  private static final Map<Long, ColumnType> BUILT_IN =
      Map.ofEntries(
          Map.entry(16L, SqlTypes.BOOLEAN),
          Map.entry(17L, PostgresTransport.BYTEA),
          Map.entry(20L, ColumnType.of(Kind.INTEGER, "bigint")),
          Map.entry(21L, ColumnType.of(Kind.INTEGER, "smallint")),
          Map.entry(23L, SqlTypes.INTEGER),
          Map.entry(25L, ColumnType.of(Kind.TEXT, "text")),
          Map.entry(700L, ColumnType.of(Kind.FLOAT, "real")),
          Map.entry(701L, SqlTypes.DOUBLE),
          Map.entry(1042L, new ColumnType(Kind.TEXT, "bpchar", "", true, Variant.PADDED)),
          Map.entry(1043L, ColumnType.of(Kind.TEXT, "varchar")),
          Map.entry(1082L, SqlTypes.printed(Variant.DATE, "date")),
          Map.entry(1083L, SqlTypes.printed(Variant.TIME, "time")),
          Map.entry(1114L, SqlTypes.printed(Variant.TIMESTAMP, "timestamp")),
          Map.entry(1184L, SqlTypes.printed(Variant.TIMESTAMP_WITH_ZONE, "timestamptz")),
          Map.entry(1700L, ColumnType.of(Kind.DECIMAL, "numeric")),
          Map.entry(2950L, SqlTypes.printed(Variant.UUID, "uuid")));

  /** COALESCE with NULL turns a domain into its base type. Any value has a collation as text. */
  private static final String ABOUT_VALUE =
      """
      %1$s, CAST(pg_typeof(COALESCE(%1$s, NULL)) AS oid), format_type(pg_typeof(COALESCE(%1$s, NULL)), -1),
      pg_collation_for(CAST(%1$s AS text))""";

  private static final int COLUMNS_PER_VALUE = 4;

  /** A built-in type under the default collation, unless its modifier matters; else null. */
  static @Nullable ColumnType withoutModifier(long oid) {
    ColumnType type = BUILT_IN.get(oid);
    return type == null || type.variant() == Variant.PADDED ? null : type;
  }

  /** The query's {@link #unplanned} rows beside one row, which is thus all that there is. */
  static SqlText oneRowOver(SqlText query) {
    return SqlText.of(
        "(SELECT) cx_one LEFT JOIN (", unplanned(query), " OFFSET 0) cx_probe ON TRUE");
  }

  /** A query with the columns of another, which takes that one's locks but is not planned. */
  static SqlText unplanned(SqlText query) {
    return SqlText.of(
        "SELECT * FROM (SELECT * FROM (", query, "\n) cx_query LIMIT 0) cx_unplanned WHERE FALSE");
  }

  Supplier<List<ColumnType>> of(List<SqlText> expressions, SqlText from) {
    List<String> about = new ArrayList<>();
    List<SqlText> named = new ArrayList<>();
    for (SqlText expression : expressions) {
      about.add(ABOUT_VALUE.formatted("v" + named.size()));
      named.add(SqlText.of(expression, " AS v" + named.size()));
    }
    SqlText values =
        SqlText.of(
            "SELECT ", SqlText.join(", ", named), from.pieces().isEmpty() ? "" : " FROM ", from);
    SqlText probe = SqlText.of("SELECT " + String.join(", ", about) + " FROM ", oneRowOver(values));
    return queries.probe(probe, row -> typesIn(row, expressions.size()));
  }

  private List<ColumnType> typesIn(ResultSet row, int count) throws SQLException {
    row.next();
    List<ColumnType> types = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      types.add(typeAt(row, i * COLUMNS_PER_VALUE + 1));
    }
    return types;
  }

  private ColumnType typeAt(ResultSet row, int column) throws SQLException {
    long oid = row.getLong(column + 1);
    ColumnType type = BUILT_IN.get(oid);
    if (type == null) {
      String query = "SELECT 1 FROM pg_catalog.pg_type WHERE typtype = 'e' AND oid = " + oid;
      Kind kind = exists(SqlText.of(query)) ? Kind.PRINTED : Kind.OTHER;
      return ColumnType.of(kind, row.getString(column + 2));
    }
    if (type.kind() != Kind.TEXT) {
      return type;
    }
    String collation = row.getString(column + 3);
    if (collation == null) {
      return ColumnType.of(Kind.OTHER, type.name());
    }
    boolean byDefault = collation.equals("\"default\"");
    // Padding is dropped when a value is read, and only a declared length can bring it back.
    int length = row.getMetaData().getPrecision(column);
    boolean padded = type.variant() == Variant.PADDED;
    boolean bounded = length > 0 && length < Integer.MAX_VALUE;
    return new ColumnType(
        type.kind(),
        padded && bounded ? "bpchar(" + length + ")" : type.name(),
        byDefault ? "" : collation,
        byDefault || isDeterministic(collation),
        type.variant());
  }

  private boolean isDeterministic(String collation) {
    return exists(
        SqlText.of(
            "SELECT 1 FROM pg_catalog.pg_collation WHERE collisdeterministic AND oid = CAST(",
            new SqlText.Value(collation),
            " AS regcollation)"));
  }

  private boolean exists(SqlText query) {
    return !queries.list(query, row -> true).get().isEmpty();
  }
}
