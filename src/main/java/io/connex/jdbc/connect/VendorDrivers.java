package io.connex.jdbc.connect;

import io.connex.route.common.Log;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the vendor's driver, also in a BI tool's class loader, where DriverManager sees none. */
final class VendorDrivers {
  private static final int MAX_BROKEN_DRIVERS = 100;

  private VendorDrivers() {}

  static Driver find(String vendorUrl) throws SQLException {
    String scheme = vendorUrl.substring(ConnexUrl.JDBC.length()).split(":", 2)[0];
    if (!scheme.matches("[\\w.+-]+") || scheme.equalsIgnoreCase("jdbc")) {
      throw failure(
          "jdbc:connex: must be followed by the usual URL without its jdbc:,"
              + " as in jdbc:connex:postgresql://localhost/shop");
    }
    List<Driver> drivers = Collections.list(DriverManager.getDrivers());
    Driver driver = accepting(drivers, vendorUrl);
    if (driver == null) {
      List<Driver> unregistered = load(VendorDrivers.class.getClassLoader());
      unregistered.addAll(load(Thread.currentThread().getContextClassLoader()));
      drivers.addAll(unregistered);
      driver = accepting(unregistered, vendorUrl);
    }
    if (driver == null) {
      throw noneAccepts(drivers, scheme, vendorUrl);
    }
    return driver;
  }

  private static @Nullable Driver accepting(List<Driver> drivers, String url) throws SQLException {
    for (Driver driver : drivers) {
      if (driver.acceptsURL(url)) {
        return driver;
      }
    }
    return null;
  }

  private static List<Driver> load(@Nullable ClassLoader loader) {
    List<Driver> drivers = new ArrayList<>();
    Iterator<Driver> providers = ServiceLoader.load(Driver.class, loader).iterator();
    for (int broken = 0; broken < MAX_BROKEN_DRIVERS; broken++) {
      try {
        providers.forEachRemaining(drivers::add);
        break;
      } catch (ServiceConfigurationError | LinkageError e) {
        // One broken driver must not hide the ones after it.
        Log.debug("A JDBC driver failed to load", e);
      }
    }
    return drivers;
  }

  private static SQLException noneAccepts(List<Driver> drivers, String scheme, String url) {
    for (Driver driver : drivers) {
      String name = driver.getClass().getName();
      if (name.contains("." + scheme.toLowerCase(Locale.ROOT) + ".")) {
        return failure("Malformed URL: " + name + " does not accept " + url);
      }
    }
    return failure(
        "No JDBC driver for jdbc:"
            + scheme
            + ": URLs; check the spelling, or put the vendor's driver jar beside Connex's");
  }

  private static SQLException failure(String message) {
    return new SQLNonTransientConnectionException(message, "08001");
  }
}
