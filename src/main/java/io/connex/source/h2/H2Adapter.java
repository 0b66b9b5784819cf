package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.source.Adapter;
import io.connex.source.Database;
import java.sql.Connection;
import java.sql.SQLException;

/** H2, embedded or as a server. */
public final class H2Adapter implements Adapter {
  @Override
  public String productName() {
    return "H2";
  }

  @Override
  public Database attach(Connection connection) throws SQLException {
    if (connection.getMetaData().getDatabaseMajorVersion() < 2) {
      throw new Declined("H2 is older than version 2");
    }
    return new H2Database(connection);
  }
}
