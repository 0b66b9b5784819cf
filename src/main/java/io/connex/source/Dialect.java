package io.connex.source;

import io.connex.algebra.Declined;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ServiceLoader;

/** Support for one database product, found by {@link ServiceLoader}. */
public interface Dialect {
  /** As {@link java.sql.DatabaseMetaData#getDatabaseProductName} gives it. */
  String productName();

  /** Throws {@link Declined} for a version or mode that is not supported. */
  Database attach(Connection connection) throws SQLException;

  /** The database behind a connection, or {@link Declined} if no dialect knows it. */
  static Database databaseOf(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    for (Dialect dialect : ServiceLoader.load(Dialect.class, Dialect.class.getClassLoader())) {
      if (dialect.productName().equals(product)) {
        return dialect.attach(connection);
      }
    }
    throw new Declined("the database is not supported", product);
  }
}
