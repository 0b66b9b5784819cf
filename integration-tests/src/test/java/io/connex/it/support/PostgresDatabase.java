package io.connex.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;

/** A database on this JVM's PostgreSQL server, in UTF-8 and by default with the C collation. */
public record PostgresDatabase(int port, String name) implements TestDatabase {
  private static final AtomicInteger CREATED = new AtomicInteger();

  public static PostgresDatabase create() throws SQLException {
    return create("");
  }

  /** With options of CREATE DATABASE, such as another collation. */
  public static PostgresDatabase create(String options) throws SQLException {
    return create(PostgresServer.port(), options);
  }

  static PostgresDatabase create(int port, String options) throws SQLException {
    String name = "test" + CREATED.incrementAndGet();
    PostgresDatabase database = new PostgresDatabase(port, name);
    database.administer(
        "CREATE DATABASE " + name + " TEMPLATE template0 ENCODING 'UTF8' " + options);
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

  /** Creates a role of the whole server that needs its password. Other roles are trusted. */
  public void createLogin(String role, String password) throws SQLException, IOException {
    execute("CREATE ROLE " + role + " LOGIN PASSWORD '" + password + "'");
    try (Connection connection = plain()) {
      Path rules = Path.of(Sql.value(connection, "SHOW hba_file"));
      Files.writeString(
          rules, "host all " + role + " all scram-sha-256\n" + Files.readString(rules));
      String loaded = Sql.value(connection, "SELECT pg_conf_load_time()");
      Sql.execute(connection, "SELECT pg_reload_conf()");
      Sql.await(connection, "SELECT pg_conf_load_time() > '" + loaded + "'");
    }
  }

  @Override
  public void close() throws SQLException {
    administer("DROP DATABASE IF EXISTS " + name + " WITH (FORCE)");
  }

  private void administer(String sql) throws SQLException {
    new PostgresDatabase(port, "postgres").execute(sql);
  }
}
