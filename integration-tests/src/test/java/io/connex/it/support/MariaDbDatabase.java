package io.connex.it.support;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** A database on this JVM's MariaDB or MySQL server, with the default collation. */
public record MariaDbDatabase(Vendor vendor, int port, String name) implements TestDatabase {
  private static final int NO_SUCH_CONNECTION = 1094;
  private static final AtomicInteger CREATED = new AtomicInteger();

  static {
    // Tests provoke errors on purpose, and the driver would print each of them.
    System.setProperty("mariadb.logging.disable", "true");
  }

  static MariaDbDatabase create(Vendor vendor) throws SQLException {
    String name = "test" + CREATED.incrementAndGet();
    int port = vendor == Vendor.MYSQL ? MySqlServer.port() : MariaDbServer.port();
    new MariaDbDatabase(vendor, port, "mysql").execute("CREATE DATABASE " + name);
    return new MariaDbDatabase(vendor, port, name);
  }

  @Override
  public String url() {
    String driver = vendor == Vendor.MARIADB ? "mariadb" : "mysql";
    return "jdbc:%s://127.0.0.1:%d/%s?user=root&sslMode=%s"
        .formatted(driver, port, name, vendor == Vendor.MARIADB ? "disable" : "DISABLED");
  }

  /** Also drops the other databases that the test made, and ends connections that it left open. */
  @Override
  public void close() throws SQLException {
    try (Connection admin = new MariaDbDatabase(vendor, port, "mysql").plain()) {
      Query open = Query.of("SELECT id FROM information_schema.processlist WHERE db = ?", name);
      for (List<String> row : open.run(admin).texts()) {
        end(row.get(0), admin);
      }
      for (List<String> row : Query.of("SHOW DATABASES").run(admin).texts()) {
        String other = row.get(0);
        if (other.equals(name) || !other.matches("test\\d+|mysql|sys|\\w+_schema")) {
          Sql.execute(admin, "DROP DATABASE `" + other.replace("`", "``") + "`");
        }
      }
    }
  }

  private static void end(String connection, Connection admin) throws SQLException {
    try {
      Sql.execute(admin, "KILL " + connection);
    } catch (SQLException e) {
      if (e.getErrorCode() != NO_SUCH_CONNECTION) {
        throw e;
      }
    }
  }
}
