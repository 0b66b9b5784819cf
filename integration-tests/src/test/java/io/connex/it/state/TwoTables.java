package io.connex.it.state;

import static io.connex.it.support.QueryAssertions.valueBy;

import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;

/** The smallest join that shows which rows a connection sees. */
final class TwoTables {
  static final String MEMORY = "connex.route=memory";

  /** (1 + 2) * 10 at first. */
  static final String TOTAL = "SELECT SUM(a.v * b.w) FROM a JOIN b ON a.k = b.k";

  private TwoTables() {}

  static TestDatabase on(Vendor vendor) throws SQLException {
    TestDatabase database = vendor.createDatabase();
    createIn(database);
    return database;
  }

  static void createIn(TestDatabase database) throws SQLException {
    database.execute(
        "CREATE TABLE a (k INT, v INT)",
        "CREATE TABLE b (k INT, w INT)",
        "INSERT INTO a VALUES (1, 1), (1, 2), (2, 0)",
        "INSERT INTO b VALUES (1, 10)");
  }

  /** The total, by whichever route. */
  static int total(Connection connection) throws SQLException {
    return Integer.parseInt(Sql.value(connection, TOTAL));
  }

  /** The total, which must not have passed through. */
  static int totalInMemory(Connection connex) throws SQLException {
    return Integer.parseInt(valueBy("memory", connex, TOTAL));
  }
}
