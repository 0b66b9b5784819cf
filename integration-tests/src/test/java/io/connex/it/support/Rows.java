package io.connex.it.support;

import java.sql.SQLException;

/** Makes large tables inside the database. */
public final class Rows {
  private Rows() {}

  /** Creates and analyses a table from a select list over {@code x}, which counts from 1. */
  public static void create(TestDatabase database, String table, String selectList, int count)
      throws SQLException {
    String shape =
        database.vendor() == Vendor.H2
            ? "CREATE TABLE %s AS SELECT %s FROM SYSTEM_RANGE(1, %d)"
            : "CREATE UNLOGGED TABLE %s AS SELECT %s FROM generate_series(1, %d) x";
    database.execute(
        shape.formatted(table, selectList, count),
        "ANALYZE" + (database.vendor() == Vendor.H2 ? "" : " " + table));
  }
}
