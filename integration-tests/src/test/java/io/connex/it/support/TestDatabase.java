package io.connex.it.support;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/** A database of one test's own, reachable with and without Connex. Its URLs need no login. */
public interface TestDatabase extends AutoCloseable {
  Vendor vendor();

  /** The vendor's URL. */
  String url();

  /** The URL through Connex, with settings such as {@code connex.route=memory}. */
  default String connexUrl(String... settings) {
    String url = "jdbc:connex:" + url().substring("jdbc:".length());
    for (String setting : settings) {
      url = withSetting(url, setting);
    }
    return url;
  }

  /** Adds a setting to a URL, as this database's driver writes its own. */
  default String withSetting(String url, String setting) {
    return url + (url.contains("?") ? "&" : "?") + setting;
  }

  /** A new connection through the vendor's driver alone. */
  default Connection plain() throws SQLException {
    return DriverManager.getConnection(url());
  }

  /** A new connection through Connex, with settings such as {@code connex.route=memory}. */
  default Connection connex(String... settings) throws SQLException {
    return DriverManager.getConnection(connexUrl(settings));
  }

  /** Runs and commits statements through the vendor's driver, in the vendor's spelling. */
  default void execute(String... scripts) throws SQLException {
    try (Connection connection = plain()) {
      for (String script : scripts) {
        Sql.execute(connection, vendor().gaps().spellScript(script));
      }
    }
  }

  /** Creates and analyses a table from a select list over {@code x}, which counts from 1. */
  default void createTable(String name, String selectList, int rows) throws SQLException {
    execute(
        "CREATE UNLOGGED TABLE %s AS SELECT %s FROM generate_series(1, %d) x"
            .formatted(name, selectList, rows),
        "ANALYZE " + name);
  }

  @Override
  void close() throws SQLException;
}
