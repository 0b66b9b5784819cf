package io.connex.source.duckdb;

import io.connex.dialect.Probe;
import java.sql.SQLException;

/**
 * What DuckDB's driver does not tell of a connection in auto-commit.
 *
 * @param inTransaction after a plain BEGIN, which gives two statements one transaction id
 * @param order the default direction of ORDER BY
 * @param streams whether results are computed as they are read
 */
record ConnectionState(boolean inTransaction, String order, boolean streams) {
  private static final String SETTINGS =
      """
      SELECT txid_current(), current_setting('default_order'),
        EXISTS (FROM duckdb_settings() WHERE name = 'jdbc_stream_results' AND value = 'true')""";

  static ConnectionState of(Probe database) throws SQLException {
    String before = database.rows("SELECT txid_current()", row -> row.getString(1)).get(0);
    return database
        .rows(
            SETTINGS,
            row ->
                new ConnectionState(
                    before.equals(row.getString(1)), row.getString(2), row.getBoolean(3)))
        .get(0);
  }
}
