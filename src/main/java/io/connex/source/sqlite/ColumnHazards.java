package io.connex.source.sqlite;

import io.connex.dialect.Probe;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the columns that would change their meaning once a statement is taken apart. */
record ColumnHazards(Probe database) {
  private static final Pattern NESTED = Pattern.compile("(?is)\\bSELECT\\b.*\\bSELECT\\b");

  private static final Pattern RENAMING =
      Pattern.compile("(?i)\\)\\s*AS\\s*(\\(|NOT|MATERIALIZED)");

  /** The columns that a text may name, and all of its tables' if a WITH table renames some. */
  private static final String NAMED_COLUMNS =
      """
      SELECT printf('"%%w"."%%w"', t.schema, t.name), printf('"%%w"', c.name)
      FROM (SELECT lower(%s) AS text), pragma_table_list t, pragma_table_info(t.name, t.schema) c
      WHERE instr(text, lower(t.name)) AND (%s OR instr(text, lower(c.name)))""";

  /** SQLite renames such a column of a view or a subquery, so only tables have them. */
  private static final String TRUTH_COLUMNS =
      """
      SELECT c.name FROM pragma_table_list t, pragma_table_xinfo(t.name, t.schema) c
      WHERE t.type <> 'view' AND instr(lower(%s), lower(t.name))
        AND lower(c.name) IN ('true', 'false')""";

  void check(String query) throws SQLException {
    List<String> hiding =
        database.rows(TRUTH_COLUMNS.formatted(database.bind(query)), row -> row.getString(1));
    if (!hiding.isEmpty()) {
      throw new UnsupportedOperationException(
          "a column's name would hide a truth value in Connex's own SQL: " + hiding.get(0));
    }
    checkCollations(query);
  }

  /**
   * Of two sides, the left one's collation counts if it is a column, even one that a subquery
   * computes. Connex moves expressions across subqueries, and so could change which side that is.
   */
  private void checkCollations(String query) throws SQLException {
    if (!NESTED.matcher(query).find()) {
      return;
    }
    List<String[]> columns =
        database.rows(
            NAMED_COLUMNS.formatted(database.bind(query), RENAMING.matcher(query).find()),
            row -> new String[] {row.getString(1), row.getString(2)});
    for (String[] column : columns) {
      if (Bytecode.comparing(database, column[1], " FROM " + column[0])
          .finalComparison()
          .isCollated()) {
        throw new UnsupportedOperationException(
            "a statement with a subquery names a column with a collation: " + column[1]);
      }
    }
  }
}
