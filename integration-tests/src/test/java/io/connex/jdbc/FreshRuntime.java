package io.connex.jdbc;

import io.connex.route.Router;
import io.connex.route.common.Settings;
import io.connex.route.run.ConnexRuntime;
import io.connex.source.Logins;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Map;

/** Opens connections as the driver does, but each with a runtime that has seen no statement. */
public final class FreshRuntime {
  private FreshRuntime() {}

  public static Connection connect(String vendorUrl, Map<String, String> settings)
      throws SQLException {
    return connect(vendorUrl, settings, new ConnexRuntime());
  }

  /** The same with a runtime of the test's own. */
  public static Connection connect(
      String vendorUrl, Map<String, String> settings, ConnexRuntime runtime) throws SQLException {
    Settings parsed = Settings.parse(settings);
    Connection vendor = Logins.open(() -> DriverManager.getConnection(vendorUrl));
    return new ConnexConnection(vendor, new Router(vendor, parsed, runtime));
  }
}
