package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.source.Adapter;
import io.connex.source.Database;
import io.connex.source.ProductVersion;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;

/** PostgreSQL through its own JDBC driver. */
public final class PostgresAdapter implements Adapter {
  private static final String OLDEST_SERVER = "13";
  private static final String OLDEST_DRIVER = "42.2.0";

  @Override
  public String productName() {
    return "PostgreSQL";
  }

  @Override
  public Database attach(Connection connection) throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    new ProductVersion("PostgreSQL", metadata.getDatabaseProductVersion()).require(OLDEST_SERVER);
    new ProductVersion("pgjdbc", metadata.getDriverVersion()).require(OLDEST_DRIVER);
    try {
      return new PostgresDatabase(connection);
    } catch (LinkageError | SQLException hidden) {
      throw new Declined("the PostgreSQL driver is not in the same class loader as Connex");
    }
  }
}
