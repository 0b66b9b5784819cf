package io.connex.it.support;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * An in-memory DuckDB database.
 *
 * @param keeper keeps it in being between other connections
 */
public record DuckDbDatabase(String url, Connection keeper) implements TestDatabase {
  private static final AtomicInteger CREATED = new AtomicInteger();

  public static DuckDbDatabase create() throws SQLException {
    String url =
        "jdbc:duckdb:memory:test"
            + CREATED.incrementAndGet()
            + ";autoinstall_known_extensions=false";
    return new DuckDbDatabase(url, DriverManager.getConnection(url));
  }

  @Override
  public Vendor vendor() {
    return Vendor.DUCKDB;
  }

  @Override
  public String withSetting(String url, String setting) {
    return url + ";" + setting;
  }

  @Override
  public void close() throws SQLException {
    keeper.close();
  }
}
