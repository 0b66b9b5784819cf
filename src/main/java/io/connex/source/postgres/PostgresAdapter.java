package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.source.Adapter;
import io.connex.source.Database;
import java.sql.Connection;
import java.sql.SQLException;

/** PostgreSQL through its own JDBC driver. */
public final class PostgresAdapter implements Adapter {
  private static final int OLDEST_VERSION = 13;

  @Override
  public String productName() {
    return "PostgreSQL";
  }

  @Override
  public Database attach(Connection connection) throws SQLException {
    if (connection.getMetaData().getDatabaseMajorVersion() < OLDEST_VERSION) {
      throw new Declined("PostgreSQL is older than version " + OLDEST_VERSION);
    }
    try {
      return new PostgresDatabase(connection);
    } catch (LinkageError | SQLException hidden) {
      throw new Declined("the PostgreSQL driver is not in the same class loader as Connex");
    }
  }
}
