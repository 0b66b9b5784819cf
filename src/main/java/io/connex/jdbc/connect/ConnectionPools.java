package io.connex.jdbc.connect;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.pool.HikariPool;
import com.zaxxer.hikari.util.PropertyElf;
import io.connex.jdbc.ConnexConnection;
import io.connex.route.memory.IdleConnections;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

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
      HikariConfig config = configOf(poolProperties);
      config.setDriverClassName("io.connex.ConnexDriver");
      config.setJdbcUrl(withConnex(url));
      config.setDataSourceProperties(driverProperties);
      return new HikariDataSource(config);
    } catch (RuntimeException e) {
      Exception failure = e.getCause() instanceof SQLException refused ? refused : e;
      throw new Secrets(url, properties).sanitize(failure);
    }
  }

  /** One setting at a time, since HikariCP does not say which has a bad value. */
  private static HikariConfig configOf(Properties settings) {
    HikariConfig config = new HikariConfig();
    for (String name : settings.stringPropertyNames()) {
      Properties one = new Properties();
      one.setProperty(name, settings.getProperty(name));
      try {
        PropertyElf.setTargetFromProperties(config, one);
      } catch (RuntimeException e) {
        Throwable cause = e;
        while (cause.getCause() != null) {
          cause = cause.getCause();
        }
        throw new IllegalArgumentException(
            "Cannot set " + POOL_PREFIX + name + ": " + cause.getMessage(), e);
      }
    }
    return config;
  }

  /** A connection whose router may borrow the pool's idle ones. */
  public static Connection checkOut(HikariDataSource pool) throws SQLException {
    Connection pooled = pool.getConnection();
    pooled.unwrap(ConnexConnection.class).useIdleConnections(() -> borrowIdle(pool));
    return pooled;
  }

  /** Never waits, and never goes ahead of a thread of the application. */
  private static IdleConnections.@Nullable Lease borrowIdle(HikariDataSource source) {
    if (!(source.getHikariPoolMXBean() instanceof HikariPool pool)
        || pool.getIdleConnections() == 0
        || pool.getThreadsAwaitingConnection() > 0) {
      return null;
    }
    try {
      Connection pooled = pool.getConnection(1);
      return pooled.unwrap(ConnexConnection.class).lend(pooled);
    } catch (SQLException takenMeanwhile) {
      return null;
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
