package io.connex.source.registry;

import io.connex.algebra.Declined;
import io.connex.dialect.Dialect;
import io.connex.source.Adapter;
import io.connex.source.Database;
import io.connex.source.VendorConnection;
import io.connex.source.generic.GenericDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the adapter or the dialect for a connection, among those on the class path. */
public final class Databases {
  private static final List<Adapter> ADAPTERS = load(Adapter.class);
  private static final List<Dialect> DIALECTS = load(Dialect.class);

  private Databases() {}

  private static <T> List<T> load(Class<T> service) {
    return ServiceLoader.load(service, loaderFor(service)).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }

  /** The thread's loader, as with the shell's driver jars, if it only adds to Connex's own. */
  private static ClassLoader loaderFor(Class<?> service) {
    ClassLoader own = service.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context != null && context.getParent() == own ? context : own;
  }

  /** The database behind a connection, or {@link Declined} if Connex does not know it. */
  public static Database databaseOf(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    for (Adapter adapter : ADAPTERS) {
      if (adapter.productName().equals(product)) {
        try {
          return adapter.attach(connection);
        } catch (UnsupportedOperationException refusal) {
          throw Declined.of(refusal);
        }
      }
    }
    return new GenericDatabase(
        describing(product)
            .orElseThrow(() -> new Declined("the database is not supported", product)),
        connection);
  }

  public static VendorConnection linkTo(Connection vendor) throws SQLException {
    return describing(vendor.getMetaData().getDatabaseProductName())
        .map(dialect -> new VendorConnection(dialect.adapt(vendor), dialect::stateOf))
        .orElseGet(() -> new VendorConnection(vendor, SQLException::getSQLState));
  }

  private static Optional<Dialect> describing(String product) {
    return DIALECTS.stream()
        .filter(dialect -> dialect.productNames().contains(product))
        .findFirst();
  }
}
