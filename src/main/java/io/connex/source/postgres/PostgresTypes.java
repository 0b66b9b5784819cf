package io.connex.source.postgres;

import io.connex.catalog.SqlText;
import io.connex.catalog.SqlType;
import io.connex.catalog.TypeKind;
import io.connex.source.Calls;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds the types and collations of expressions, by a query that reads no row. The server does not
 * even plan a subquery that stands alone under WHERE FALSE, and so locks none of its partitions.
 */
record PostgresTypes(Calls calls) {
  private static final Map<Long, SqlType> BUILT_IN =
      Map.ofEntries(
          Map.entry(16L, SqlType.BOOLEAN),
          Map.entry(20L, SqlType.of(TypeKind.INTEGER, "bigint")),
          Map.entry(21L, SqlType.of(TypeKind.INTEGER, "smallint")),
          Map.entry(23L, SqlType.INTEGER),
          Map.entry(25L, SqlType.of(TypeKind.TEXT, "text")),
          Map.entry(700L, SqlType.of(TypeKind.FLOAT, "real")),
          Map.entry(701L, SqlType.DOUBLE),
          Map.entry(1042L, SqlType.of(TypeKind.PADDED_TEXT, "bpchar")),
          Map.entry(1043L, SqlType.of(TypeKind.TEXT, "varchar")),
          Map.entry(1082L, SqlType.of(TypeKind.DATE, "date")),
          Map.entry(1083L, SqlType.of(TypeKind.TIME, "time")),
          Map.entry(1114L, SqlType.of(TypeKind.TIMESTAMP, "timestamp")),
          Map.entry(1184L, SqlType.of(TypeKind.TIMESTAMP_WITH_ZONE, "timestamptz")),
          Map.entry(1700L, SqlType.of(TypeKind.DECIMAL, "numeric")),
          Map.entry(2950L, SqlType.of(TypeKind.UUID, "uuid")));

  /** COALESCE with NULL turns a domain into its base type. Any value has a collation as text. */
  private static final String ABOUT_VALUE =
      """
      %1$s, CAST(pg_typeof(COALESCE(%1$s, NULL)) AS oid), CAST(pg_typeof(COALESCE(%1$s, NULL)) AS text),
      pg_collation_for(CAST(%1$s AS text))""";

  private static final int COLUMNS_PER_VALUE = 4;

  List<SqlType> of(List<SqlText> expressions, SqlText from) {
    List<String> about = new ArrayList<>();
    List<SqlText> named = new ArrayList<>();
    for (SqlText expression : expressions) {
      about.add(ABOUT_VALUE.formatted("v" + named.size()));
      named.add(SqlText.of(expression, " AS v" + named.size()));
    }
    SqlText probe =
        SqlText.of(
            "SELECT "
                + String.join(", ", about)
                + " FROM (SELECT) cx_one LEFT JOIN (SELECT * FROM (SELECT ",
            SqlText.join(", ", named),
            from.pieces().isEmpty() ? "" : " FROM ",
            from,
            " LIMIT 0) cx_unplanned WHERE FALSE OFFSET 0) cx_probe ON TRUE");
    return Calls.unchecked(() -> calls.query(probe, row -> typesIn(row, expressions.size())));
  }

  private List<SqlType> typesIn(ResultSet row, int count) throws SQLException {
    row.next();
    List<SqlType> types = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      types.add(typeAt(row, i * COLUMNS_PER_VALUE + 1));
    }
    return types;
  }

  private SqlType typeAt(ResultSet row, int column) throws SQLException {
    long oid = row.getLong(column + 1);
    SqlType type = BUILT_IN.get(oid);
    if (type == null) {
      String query = "SELECT 1 FROM pg_catalog.pg_type WHERE typtype = 'e' AND oid = " + oid;
      TypeKind kind = calls.exists(SqlText.of(query)) ? TypeKind.ENUM : TypeKind.OTHER;
      return SqlType.of(kind, row.getString(column + 2));
    }
    if (type.kind() != TypeKind.TEXT && type.kind() != TypeKind.PADDED_TEXT) {
      return type;
    }
    String collation = row.getString(column + 3);
    if (collation == null) {
      return SqlType.of(TypeKind.OTHER, type.name());
    }
    boolean byDefault = collation.equals("\"default\"");
    // Padding is dropped when a value is read, and only a declared length can bring it back.
    int length = row.getMetaData().getPrecision(column);
    boolean padded = type.kind() == TypeKind.PADDED_TEXT;
    boolean bounded = length > 0 && length < Integer.MAX_VALUE;
    return new SqlType(
        type.kind(),
        padded && bounded ? "bpchar(" + length + ")" : type.name(),
        byDefault ? "" : collation,
        byDefault || isDeterministic(collation),
        !padded || bounded);
  }

  private boolean isDeterministic(String collation) {
    return calls.exists(
        SqlText.of(
            "SELECT 1 FROM pg_catalog.pg_collation WHERE collisdeterministic AND oid = CAST(",
            new SqlText.Value(collation),
            " AS regcollation)"));
  }
}
