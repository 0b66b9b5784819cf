package io.connex.source.sqlite;

import io.connex.dialect.Functions;
import io.connex.dialect.Probe;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads SQLite's list of functions, which includes those that the application has added. */
final class SqliteFunctions extends Functions {
  /**
   * 2048 is the flag of a deterministic function. An added aggregate may replace a built-in one.
   */
  private static final String LIST =
      """
      SELECT lower(name), MAX(CASE WHEN type = 's' THEN NOT flags & 2048 ELSE NOT builtin END),
        MAX(type <> 's')
      FROM pragma_function_list GROUP BY 1""";

  private final Map<String, Kind> kinds = new HashMap<>();

  SqliteFunctions(Probe database) {
    super(database);
  }

  @Override
  public Kind kindOf(String name) throws SQLException {
    if (kinds.isEmpty()) {
      database.rows(
          LIST,
          row -> {
            Kind kind =
                row.getBoolean(2) ? Kind.UNSAFE : row.getBoolean(3) ? Kind.AGGREGATE : Kind.SCALAR;
            kinds.put(row.getString(1), kind);
            return kind;
          });
    }
    return kinds.getOrDefault(name.toLowerCase(Locale.ROOT), Kind.SCALAR);
  }

  @Override
  public void screen(String query) throws SQLException {
    new ColumnHazards(database).check(query);
  }

  @Override
  public List<String> viewsNamed(Set<String> names) throws SQLException {
    List<String> views = new ArrayList<>();
    for (String schema : Schemas.of(database).values()) {
      views.addAll(
          database.rows(
              "SELECT sql FROM %s.sqlite_schema WHERE type = 'view' AND LOWER(name) IN %s"
                  .formatted(schema, lowerCaseList(names)),
              row -> row.getString(1)));
    }
    return views;
  }
}
