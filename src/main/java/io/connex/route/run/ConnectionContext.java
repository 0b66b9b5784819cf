package io.connex.route.run;

import io.connex.algebra.Declined;
import io.connex.route.common.Request;
import io.connex.route.common.Route;
import io.connex.route.common.Settings;
import io.connex.route.cost.KnownFacts;
import io.connex.route.memory.IdleConnections;
import io.connex.route.planner.StatementHistory;
import io.connex.source.Database;
import io.connex.source.Parameters;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.source.VendorConnection;
import io.connex.source.registry.Databases;
import io.connex.sql.syntax.QuickScan;
import io.connex.sql.syntax.StandIns;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state that the statements of one connection share: its settings, its database and its
 * runtime.
 */
public final class ConnectionContext {
  private final Connection vendor;
  private final ConnexRuntime runtime;
  private Settings settings;
  private IdleConnections idle = IdleConnections.NONE;
  private @Nullable VendorConnection link;
  private @Nullable Database database;
  private @Nullable String identity;

  public ConnectionContext(Connection vendor, Settings settings, ConnexRuntime runtime) {
    this.vendor = vendor;
    this.settings = settings;
    this.runtime = runtime;
  }

  ConnexRuntime runtime() {
    return runtime;
  }

  public Settings settings() {
    return settings;
  }

  public void setRoute(Route route) {
    settings = settings.withRoute(route);
  }

  IdleConnections idle() {
    return idle;
  }

  public void useIdleConnections(IdleConnections others) {
    idle = others;
  }

  /** The caller's connection, as Connex's own statements use it. */
  public Connection vendor() throws SQLException {
    if (link == null) {
      link = Databases.linkTo(vendor);
    }
    return link.connection();
  }

  public Database database() throws SQLException {
    if (database == null) {
      database = Databases.databaseOf(vendor());
    }
    return database;
  }

  public @Nullable String stateOf(SQLException error) {
    return link == null ? error.getSQLState() : link.states().apply(error);
  }

  public SqlExecutor callsFor(Request request) throws SQLException {
    Parameters parameters = Objects.requireNonNullElse(request.parameters(), Parameters.NONE);
    return new SqlExecutor(vendor(), parameters, request.cancellation());
  }

  /** See {@link Database#oneShot}. */
  public SqlExecutor oneShot(SqlExecutor executor) throws SQLException {
    try {
      return database().oneShot(executor);
    } catch (Declined unsupported) {
      return executor;
    }
  }

  public boolean asksProvenance(String sql) throws SQLException {
    try {
      return QuickScan.mayAskProvenance(sql) && StandIns.areNeeded(sql, database().syntax());
    } catch (Declined noDialect) {
      return false;
    }
  }

  StatementHistory historyOf(String sql) throws SQLException {
    return runtime.historyOf(identity(), settings, sql);
  }

  Optional<TryScope> tryScope(SqlExecutor executor) throws SQLException {
    try {
      return database().tryScope(executor);
    } catch (Declined unsupported) {
      return Optional.empty();
    }
  }

  KnownFacts facts() throws SQLException {
    return runtime.factsOf(identity());
  }

  /** A name that was missing may be about to be created, perhaps as a volatile function. */
  public void statementFailed(SQLException error) {
    String state = String.valueOf(stateOf(error));
    if (identity != null && (state.startsWith("42") || state.startsWith("3F"))) {
      runtime.factsOf(identity).forget();
    }
  }

  /** It tells databases apart well enough for times and prices. Answers never rest on it. */
  private String identity() throws SQLException {
    if (identity == null) {
      DatabaseMetaData metadata = vendor.getMetaData();
      identity = Integer.toString(Objects.hash(metadata.getURL(), metadata.getUserName()));
    }
    return identity;
  }
}
