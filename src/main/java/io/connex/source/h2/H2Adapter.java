package io.connex.source.h2;

import io.connex.source.Adapter;
import io.connex.source.Database;
import io.connex.source.ProductVersion;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;

/** H2, embedded or as a server. */
public final class H2Adapter implements Adapter {
  private static final String OLDEST = "2.0";

  /** Before this, a query that was cancelled next gives the rows of its earlier parameters. */
  private static final String OLDEST_TO_STOP = "2.3.232";

  @Override
  public String productName() {
    return "H2";
  }

  @Override
  public Database attach(Connection connection) throws SQLException {
    DatabaseMetaData metadata = connection.getMetaData();
    ProductVersion release = new ProductVersion("H2", metadata.getDatabaseProductVersion());
    release.require(OLDEST);
    new ProductVersion("H2's driver", metadata.getDriverVersion()).require(OLDEST);
    return new H2Database(connection, release.isAtLeast(OLDEST_TO_STOP));
  }
}
