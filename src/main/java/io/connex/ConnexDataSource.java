package io.connex;

import com.zaxxer.hikari.HikariDataSource;
import io.connex.jdbc.ConnexConnection;
import io.connex.jdbc.connect.ConnectionPools;
import io.connex.jdbc.connect.PropertyMaps;
import io.connex.route.common.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Puts Connex in front of any data source, or builds a HikariCP pool of Connex connections. */
public final class ConnexDataSource implements DataSource, AutoCloseable {
  private final DataSource source;

  /** Null when the source is Connex's own pool, whose connections are wrapped already. */
  private final @Nullable Settings settings;

  /** Wraps a data source, with the default settings. */
  public ConnexDataSource(DataSource source) {
    this.source = source;
    this.settings = Settings.DEFAULTS;
  }

  /**
   * Wraps a data source.
   *
   * @param settings {@code connex.*} settings, and nothing else
   */
  public ConnexDataSource(DataSource source, Properties settings) throws SQLException {
    this.source = source;
    this.settings = Settings.parse(PropertyMaps.strings(settings));
  }

  /** Builds a pool for a JDBC URL, with or without {@code connex:}. */
  public ConnexDataSource(String url) throws SQLException {
    this(url, new Properties());
  }

  /**
   * Builds a pool for a JDBC URL, with or without {@code connex:}, and opens its first connection.
   *
   * @param properties {@code connex.*} for Connex, {@code pool.*} for HikariCP, and the rest, such
   *     as {@code user} and {@code password}, for the vendor's driver
   */
  public ConnexDataSource(String url, Properties properties) throws SQLException {
    this.source = ConnectionPools.open(url, PropertyMaps.strings(properties));
    this.settings = null;
  }

  /** Builds a pool from a properties file in UTF-8, which has {@code url} among its keys. */
  public static ConnexDataSource fromFile(Path file) throws IOException, SQLException {
    Properties properties = PropertyMaps.read(file);
    if (properties.remove("url") instanceof String url) {
      return new ConnexDataSource(url.strip(), properties);
    }
    throw new SQLException(file + " has no line url=jdbc:...", "08001");
  }

  @Override
  public Connection getConnection() throws SQLException {
    return settings == null
        ? ConnectionPools.checkOut((HikariDataSource) source)
        : wrap(source.getConnection());
  }

  @Override
  public Connection getConnection(String user, String password) throws SQLException {
    return wrap(source.getConnection(user, password));
  }

  private Connection wrap(Connection connection) {
    return settings == null ? connection : ConnexConnection.around(connection, settings);
  }

  /** Closes the pool that this object built. A wrapped data source is left to its owner. */
  @Override
  public void close() {
    if (settings == null) {
      ((HikariDataSource) source).close();
    }
  }

  @Override
  public @Nullable PrintWriter getLogWriter() throws SQLException {
    return source.getLogWriter();
  }

  @Override
  public void setLogWriter(@Nullable PrintWriter out) throws SQLException {
    source.setLogWriter(out);
  }

  @Override
  public int getLoginTimeout() throws SQLException {
    return source.getLoginTimeout();
  }

  @Override
  public void setLoginTimeout(int seconds) throws SQLException {
    source.setLoginTimeout(seconds);
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    return source.getParentLogger();
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    if (type.isInstance(this)) {
      return type.cast(this);
    }
    return type.isInstance(source) ? type.cast(source) : source.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type.isInstance(this) || type.isInstance(source) || source.isWrapperFor(type);
  }
}
