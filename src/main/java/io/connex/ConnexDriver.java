package io.connex;

import io.connex.jdbc.connect.Connector;
import io.connex.jdbc.connect.ConnexUrl;
import io.connex.route.common.Counters;
import io.connex.route.run.Warmup;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The driver for {@code jdbc:connex:<the usual URL without jdbc:>}, such as {@code
 * jdbc:connex:postgresql://localhost/shop}. The vendor's driver must be on the class path too.
 */
public final class ConnexDriver implements Driver {
  static {
    try {
      DriverManager.registerDriver(new ConnexDriver(), ConnexDriver::release);
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** For tools that load a driver by its class name. {@link DriverManager} needs no set-up. */
  public ConnexDriver() {}

  /** Lets go of all that would keep Connex's class loader alive. */
  private static void release() {
    Warmup.markDone();
    Counters.withdraw();
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    return acceptsURL(url) ? new Connector(url, info).connect() : null;
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw new SQLException("The URL is null", "08001");
    }
    return ConnexUrl.isConnex(url);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(@Nullable String url, @Nullable Properties info) {
    return new Connector(url == null ? "" : url, info).describeProperties();
  }

  @Override
  public int getMajorVersion() {
    return 0;
  }

  @Override
  public int getMinorVersion() {
    return 1;
  }

  /** False, because compliance depends on the vendor's driver. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("Connex logs to the System.Logger io.connex");
  }
}
