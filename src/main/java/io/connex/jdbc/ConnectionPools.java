package io.connex.jdbc;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;

/** Builds HikariCP pools whose members are Connex connections, so that each keeps its router. */
public final class ConnectionPools {
  private static final String POOL_PREFIX = "pool.";

  private ConnectionPools() {}

  public static HikariDataSource open(String url, Map<String, String> properties)
      throws SQLException {
    Properties poolProperties = new Properties();
    Properties driverProperties = new Properties();
    properties.forEach(
        (name, value) -> {
          if (name.startsWith(POOL_PREFIX)) {
            poolProperties.setProperty(name.substring(POOL_PREFIX.length()), value.strip());
          } else {
            driverProperties.setProperty(name, value);
          }
        });
    try {
      HikariConfig config = new HikariConfig(poolProperties);
      config.setDriverClassName("io.connex.ConnexDriver");
      config.setJdbcUrl(withConnex(url));
      config.setDataSourceProperties(driverProperties);
      return new HikariDataSource(config);
    } catch (RuntimeException e) {
      Exception failure = e.getCause() instanceof SQLException refused ? refused : e;
      throw new Secrets(url, properties).sanitize(failure);
    }
  }

  private static String withConnex(String url) throws SQLException {
    if (ConnexUrl.isConnex(url)) {
      return url;
    }
    if (!url.startsWith(ConnexUrl.JDBC)) {
      throw new SQLException("The URL must start with jdbc:", "08001");
    }
    return ConnexUrl.PREFIX + url.substring(ConnexUrl.JDBC.length());
  }
}
