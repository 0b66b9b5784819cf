package io.connex.it.support;

import java.sql.SQLException;

/** The databases that tests can start. */
public enum Vendor {
  POSTGRESQL,
  H2;

  /** A fresh, empty database, which closing drops. */
  public TestDatabase createDatabase() throws SQLException {
    return this == POSTGRESQL ? PostgresDatabase.create() : H2Database.create();
  }
}
