package io.connex.source;

import io.connex.algebra.Declined;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.ServiceLoader;

/** The dialects on the class path. */
public final class Dialects {
  private static final List<Dialect> ALL =
      ServiceLoader.load(Dialect.class, Dialect.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private Dialects() {}

  /** The database behind a connection, or {@link Declined} if no dialect knows it. */
  public static Database databaseOf(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    for (Dialect dialect : ALL) {
      if (dialect.productName().equals(product)) {
        return dialect.attach(connection);
      }
    }
    throw new Declined("the database is not supported", product);
  }
}
