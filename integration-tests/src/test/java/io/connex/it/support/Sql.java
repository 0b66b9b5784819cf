package io.connex.it.support;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Shorthands for one-off statements. */
public final class Sql {
  private Sql() {}

  public static void execute(Connection connection, String... statements) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
    }
  }

  /** The first value of the first row, as text. */
  public static String value(Connection connection, String sql) throws SQLException {
    return Query.of(sql).run(connection).rows().get(0).get(0).text();
  }
}
