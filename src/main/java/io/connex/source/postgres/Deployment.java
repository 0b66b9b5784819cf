package io.connex.source.postgres;

import io.connex.source.SqlExecutor;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.postgresql.core.BaseConnection;

/**
 * The pooler or standby behind a connection, which limits Connex's transactions. It is asked once.
 *
 * @param pooled whether a pooler stands in between, which may forbid them: see {@link PoolMode}
 * @param cancelsReaders whether it is a standby that cancels readers who hold up recovery. That
 *     closes the connection, unless it hits a running statement outside any savepoint.
 */
record Deployment(boolean pooled, boolean cancelsReaders) {
  private static final Map<BaseConnection, Deployment> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private static final String QUERY =
      """
      SELECT pg_catalog.pg_backend_pid(), pg_catalog.pg_is_in_recovery()
        AND NOT (current_setting('max_standby_streaming_delay') = '-1'
          AND current_setting('max_standby_archive_delay') = '-1')""";

  /** The flag says that the caller has no transaction; if it has, a pooler does not matter. */
  static Deployment of(BaseConnection driver, boolean autoCommit, SqlExecutor executor)
      throws SQLException {
    boolean primary = isReportedPrimary(driver);
    if (primary && !autoCommit) {
      return new Deployment(false, false);
    }
    Deployment asked = ask(driver, executor);
    return new Deployment(asked.pooled, asked.cancelsReaders && !primary);
  }

  static boolean isPooled(BaseConnection driver, SqlExecutor executor) throws SQLException {
    return ask(driver, executor).pooled;
  }

  /** A server of version 14 or later reports this by itself, also after a promotion. */
  private static boolean isReportedPrimary(BaseConnection driver) throws SQLException {
    DatabaseMetaData about = driver.getMetaData();
    boolean keepsReports = about.getDriverMajorVersion() > 42 || about.getDriverMinorVersion() > 2;
    return keepsReports && "off".equals(driver.getParameterStatus("in_hot_standby"));
  }

  private static Deployment ask(BaseConnection driver, SqlExecutor executor) throws SQLException {
    Deployment known = KNOWN.get(driver);
    if (known == null) {
      try (Statement statement = executor.connection().createStatement()) {
        NamedStatements.avoidFor(statement);
        statement.setFetchSize(0);
        ResultSet row = statement.executeQuery(QUERY);
        row.next();
        // A pooler makes up the process id that it gives the driver.
        known = new Deployment(row.getInt(1) != driver.getBackendPID(), row.getBoolean(2));
      }
      KNOWN.put(driver, known);
    }
    return known;
  }
}
