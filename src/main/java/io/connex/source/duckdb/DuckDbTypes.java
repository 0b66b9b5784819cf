package io.connex.source.duckdb;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Probe;
import io.connex.dialect.Types;
import io.connex.vocabulary.TableName;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds types by DESCRIBE, which unlike the driver sees the values of parameters and of enums. */
final class DuckDbTypes extends Types {
  static final String WITH_ZONE = "TIMESTAMP WITH TIME ZONE";

  /** Nothing names an expression's collation, so some strings are given it and compared. */
  private static final String COLLATION =
      """
      SELECT current_setting('default_collation') <> '' OR cx_a = 'A' OR cx_a = chr(225)
        OR cx_accented = 'a' || chr(769) OR cx_digit > '_'
      FROM (SELECT coalesce(cx, 'a') cx_a, coalesce(cx, chr(225)) cx_accented,
        coalesce(cx, '1') cx_digit FROM (SELECT (SELECT %s%s LIMIT 0) cx))""";

  DuckDbTypes(Probe database) {
    super(database);
  }

  @Override
  public List<ColumnType> typesOf(List<String> expressions, String from) throws SQLException {
    List<String> names =
        database.rows(
            "DESCRIBE SELECT " + String.join(", ", expressions) + from, row -> row.getString(2));
    if (names.size() != expressions.size()) {
      throw new UnsupportedOperationException("an expression stands for several columns");
    }
    List<ColumnType> types = new ArrayList<>();
    for (String name : names) {
      types.add(
          name.equals("VARCHAR")
              ? textType(expressions.get(types.size()), from)
              : ColumnType.of(kindOf(name), name));
    }
    return types;
  }

  /** UHUGEINT is left out, since it meets other integers as DOUBLE. */
  private static Kind kindOf(String name) {
    return switch (name) {
      case "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "HUGEINT" -> Kind.INTEGER;
      case "UTINYINT", "USMALLINT", "UINTEGER", "UBIGINT" -> Kind.INTEGER;
      case "FLOAT", "DOUBLE" -> Kind.FLOAT;
      case "BOOLEAN" -> Kind.BOOLEAN;
      case "DATE", "TIME", "UUID", "BLOB", "TIMESTAMP", WITH_ZONE -> Kind.PRINTED;
      case "TIMESTAMP_S", "TIMESTAMP_MS", "TIMESTAMP_NS" -> Kind.PRINTED;
      default ->
          name.matches("DECIMAL\\(\\d+,\\d+\\)")
              ? Kind.DECIMAL
              : name.startsWith("ENUM(") && name.endsWith(")") ? Kind.PRINTED : Kind.OTHER;
    };
  }

  /** Text under a collation stays in the database. Those of ICU sort punctuation before digits. */
  private ColumnType textType(String expression, String from) throws SQLException {
    boolean collated =
        database.rows(COLLATION.formatted(expression, from), row -> row.getBoolean(1)).get(0);
    return collated
        ? ColumnType.of(Kind.OTHER, "VARCHAR with a collation")
        : ColumnType.of(Kind.TEXT, "VARCHAR");
  }

  @Override
  public List<String> labelsOf(String query) throws SQLException {
    return database.rows("DESCRIBE " + query, row -> row.getString(1));
  }

  /** A statement is bound again, perhaps to other types, once its parameters have values. */
  @Override
  public ResultSetMetaData describeAnswer(
      @Nullable ResultSetMetaData own, ResultSetMetaData answer, boolean hasParameters) {
    return own == null || hasParameters ? answer : own;
  }

  /** DESCRIBE finds the table as the query does, which a search of the catalog might not. */
  @Override
  public List<String> primaryKeyOf(List<String> table) throws SQLException {
    return isView(database, table)
        ? List.of()
        : database.rows(
            "SELECT column_name FROM (DESCRIBE " + new TableName(table) + ") WHERE key = 'PRI'",
            row -> row.getString(1));
  }

  /** Whether any schema has a view of a table's name. */
  static boolean isView(Probe database, List<String> table) throws SQLException {
    String views = "SELECT 1 FROM duckdb_views() WHERE lower(view_name) = lower(%s)";
    String name = database.bind(table.get(table.size() - 1));
    return !database.rows(views.formatted(name), row -> row.getInt(1)).isEmpty();
  }
}
