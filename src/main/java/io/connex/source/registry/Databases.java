package io.connex.source.registry;

import io.connex.algebra.Declined;
import io.connex.dialect.Dialect;
import io.connex.source.Adapter;
import io.connex.source.Database;
import io.connex.source.VendorConnection;
import io.connex.source.generic.GenericDatabase;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the adapter or the dialect for a connection, among those on the class path. */
public final class Databases {
  private static final ClassLoader LOADER = loaderOfServices();
  private static final List<Adapter> ADAPTERS = load(Adapter.class);

  /** A database that has an adapter is spared loading these. */
  private static final class Dialects {
    static final List<Dialect> ALL = load(Dialect.class);
  }

  private Databases() {}

  private static <T> List<T> load(Class<T> service) {
    List<T> providers = new ArrayList<>();
    for (T provider : ServiceLoader.load(service, LOADER)) {
      providers.add(provider);
    }
    return providers;
  }

  /** The thread's loader, as with the shell's driver jars, if it only adds to Connex's own. */
  private static ClassLoader loaderOfServices() {
    ClassLoader own = Databases.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    return context != null && context.getParent() == own ? context : own;
  }

  /** The database behind a connection, or {@link Declined} if Connex does not know it. */
  public static Database databaseOf(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    Adapter adapter = adapterFor(product);
    if (adapter != null) {
      try {
        return adapter.attach(connection);
      } catch (UnsupportedOperationException refusal) {
        throw Declined.of(refusal);
      }
    }
    Dialect dialect = dialectFor(product);
    if (dialect == null) {
      throw new Declined("the database is not supported", product);
    }
    return new GenericDatabase(dialect, connection);
  }

  public static VendorConnection linkTo(Connection vendor) throws SQLException {
    String product = vendor.getMetaData().getDatabaseProductName();
    Dialect dialect = adapterFor(product) == null ? dialectFor(product) : null;
    return dialect == null
        ? new VendorConnection(vendor, SQLException::getSQLState)
        : new VendorConnection(dialect.adapt(vendor), dialect::stateOf);
  }

  private static @Nullable Adapter adapterFor(String product) {
    for (Adapter adapter : ADAPTERS) {
      if (adapter.productName().equals(product)) {
        return adapter;
      }
    }
    return null;
  }

  private static @Nullable Dialect dialectFor(String product) {
    return Dialects.ALL.stream()
        .filter(dialect -> dialect.productNames().contains(product))
        .findFirst()
        .orElse(null);
  }
}
