package io.connex.it.differential;

import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.SQLException;

/** The databases that generated queries run on. */
enum Target {
  POSTGRESQL,
  /** With an ICU collation as the database's default. */
  POSTGRESQL_ICU,
  H2;

  TestDatabase createDatabase() throws SQLException {
    return switch (this) {
      case POSTGRESQL -> Vendor.POSTGRESQL.createDatabase();
      case POSTGRESQL_ICU -> PostgresDatabase.create("LOCALE_PROVIDER icu ICU_LOCALE 'en-US'");
      case H2 -> Vendor.H2.createDatabase();
    };
  }
}
