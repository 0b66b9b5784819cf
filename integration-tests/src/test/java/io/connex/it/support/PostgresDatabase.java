package io.connex.it.support;

import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;

/** A database on this JVM's PostgreSQL server, in UTF-8 with the C collation. */
public record PostgresDatabase(int port, String name) implements TestDatabase {
  private static final AtomicInteger CREATED = new AtomicInteger();

  public static PostgresDatabase create() throws SQLException {
    PostgresDatabase database =
        new PostgresDatabase(PostgresServer.port(), "test" + CREATED.incrementAndGet());
    database.administer("CREATE DATABASE " + database.name + " TEMPLATE template0 ENCODING 'UTF8'");
    return database;
  }

  @Override
  public Vendor vendor() {
    return Vendor.POSTGRESQL;
  }

  @Override
  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + name + "?user=postgres";
  }

  @Override
  public void close() throws SQLException {
    administer("DROP DATABASE IF EXISTS " + name + " WITH (FORCE)");
  }

  private void administer(String sql) throws SQLException {
    new PostgresDatabase(port, "postgres").execute(sql);
  }
}
