package io.connex.source.postgres;

import io.connex.dialect.ColumnType;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table that a statement mentions. One query lists them all, which spares asking the
 * parser about each table.
 *
 * @param table its name as SQL
 * @param type null unless it is built in, and has the default collation or none
 */
record TableColumn(String table, String name, @Nullable ColumnType type) {

  /**
   * The parser reads the newest catalog, and this query a snapshot of it. So it leaves out a table
   * of which any row may have been replaced. The collation 100 is the default.
   */
  private static final String QUERY =
      """
      SELECT name, attname, CASE WHEN attcollation IN (0, 100) THEN atttypid END
      FROM given, unnest(given.tables) name, LATERAL (
        SELECT attname, attnum, atttypid, attcollation, attisdropped,
          bool_and(a.xmax = '0' AND c.xmax = '0') OVER () AS settled
        FROM pg_catalog.pg_class c JOIN pg_catalog.pg_attribute a ON attrelid = c.oid AND attnum > 0
        WHERE c.oid = to_regclass(name)) a
      WHERE settled AND NOT attisdropped ORDER BY attnum""";

  /** Each table's columns are in their order. */
  static Supplier<List<TableColumn>> allOf(ReferencedNames mentions, CatalogQueries queries) {
    return queries.list(SqlText.of(NameLookup.given(mentions.tables()), QUERY), TableColumn::read);
  }

  private static TableColumn read(ResultSet row) throws SQLException {
    return new TableColumn(
        row.getString(1), row.getString(2), PostgresTypes.withoutModifier(row.getLong(3)));
  }
}
