package io.connex.jdbc.connect;

import io.connex.jdbc.ConnexConnection;
import io.connex.route.common.Route;
import io.connex.route.common.Settings;
import io.connex.route.run.Preload;
import io.connex.source.Logins;
import java.sql.Connection;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Opens the vendor's connection for a Connex URL, with Connex's own settings taken out. */
public final class Connector {
  private final String url;
  private final String vendorUrl;
  private final Properties vendorProperties;
  private final Map<String, String> settings = new LinkedHashMap<>();

  public Connector(String url, @Nullable Properties info) {
    ConnexUrl parsed = ConnexUrl.parse(url);
    this.url = url;
    this.vendorUrl = parsed.vendorUrl();
    this.vendorProperties = info == null ? new Properties() : PropertyMaps.flatten(info);
    PropertyMaps.strings(vendorProperties)
        .forEach(
            (name, value) -> {
              if (Settings.isSetting(name)) {
                settings.put(name, value);
                vendorProperties.remove(name);
              }
            });
    // The URL wins, as it does in pgjdbc.
    settings.putAll(parsed.settings());
  }

  public Connection connect() throws SQLException {
    try {
      Settings parsed = Settings.parse(settings);
      Preload.start(vendorUrl, parsed);
      return ConnexConnection.around(Logins.open(this::connectVendor), parsed);
    } catch (SQLException | RuntimeException e) {
      throw new Secrets(url, PropertyMaps.strings(vendorProperties)).sanitize(e);
    }
  }

  private Connection connectVendor() throws SQLException {
    Connection vendor = VendorDrivers.find(vendorUrl).connect(vendorUrl, vendorProperties);
    if (vendor == null) {
      throw new SQLException("The vendor's driver does not accept " + vendorUrl, "08001");
    }
    return vendor;
  }

  /** Connex's settings and then the vendor's, for a tool's connection dialog. */
  public DriverPropertyInfo[] describeProperties() {
    String[] routes = Route.names().toArray(String[]::new);
    String defaultMemory = (Settings.DEFAULTS.memoryBytes() >> 20) + "m";
    List<DriverPropertyInfo> all = new ArrayList<>();
    all.add(describe(Settings.ROUTE, "auto", "Where aggregate queries are answered", routes));
    all.add(describe(Settings.MEMORY, defaultMemory, "Memory for all queries together"));
    all.add(describe(Settings.CACHE, "on", "Whether Connex may keep what it read", "on", "off"));
    all.add(describe(Settings.CACHE_MAX_AGE, "0s", "How stale what it kept may be"));
    all.add(describe(Settings.DEADLINES, "on", "Whether auto may stop a slow route", "on", "off"));
    all.addAll(describeVendorProperties());
    return all.toArray(DriverPropertyInfo[]::new);
  }

  private List<DriverPropertyInfo> describeVendorProperties() {
    try {
      return List.of(VendorDrivers.find(vendorUrl).getPropertyInfo(vendorUrl, vendorProperties));
    } catch (SQLException incompleteUrl) {
      // Tools ask while the URL is still being typed. Connecting reports what is wrong with it.
      return List.of();
    }
  }

  private DriverPropertyInfo describe(
      String name, String defaultValue, String description, String... choices) {
    DriverPropertyInfo info =
        new DriverPropertyInfo(name, settings.getOrDefault(name, defaultValue));
    info.description = description;
    if (choices.length > 0) {
      info.choices = choices;
    }
    return info;
  }
}
