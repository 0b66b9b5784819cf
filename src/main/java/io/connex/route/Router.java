package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.route.common.Failures;
import io.connex.route.common.Request;
import io.connex.route.common.Route;
import io.connex.route.common.Settings;
import io.connex.route.explain.ExplainCommand;
import io.connex.route.explain.ExplainExecution;
import io.connex.route.explain.Inspector;
import io.connex.route.memory.IdleConnections;
import io.connex.route.result.Outcome;
import io.connex.route.run.ConnectionContext;
import io.connex.route.run.ConnexRuntime;
import io.connex.route.run.QueryExecution;
import io.connex.route.run.QueryListener;
import io.connex.sql.syntax.QuickScan;
import io.connex.sql.syntax.StandIns;
import java.sql.Array;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The entry point for the statements of one connection. Only tests extend it. */
public class Router {
  private final ConnectionContext connection;
  private QueryListener listener = QueryListener.NONE;
  private @Nullable Inspector inspector;

  public Router(Connection vendor, Settings settings, ConnexRuntime runtime) {
    this.connection = new ConnectionContext(vendor, settings, runtime);
  }

  /** A quick look at the text: false means that it passes through, with no need for a request. */
  public boolean mayAnswer(String sql) {
    return isExplain(sql)
        || (settings().route() == Route.NATIVE
            ? QuickScan.mayAskProvenance(sql)
            : QuickScan.mayAggregate(sql));
  }

  /** Answers the request, or tells the caller to run it. */
  public Outcome route(Request request) throws SQLException {
    ExplainCommand explain = ExplainCommand.of(request.sql());
    return explain == null
        ? new QueryExecution(connection, settings(), request, listener).answer()
        : new ExplainExecution(connection, request, explain, listener).answer();
  }

  /** Takes note of the error that a request ended in, whoever ran it. */
  public void failed(SQLException error) {
    connection.statementFailed(error);
  }

  /** The text that the database can prepare: the same, unless it calls a provenance function. */
  public String standInFor(String sql) throws SQLException {
    try {
      return connection.asksProvenance(sql)
          ? StandIns.putInto(sql, connection.database().syntax())
          : sql;
    } catch (Declined reason) {
      throw Failures.provenanceFailed(reason, reason);
    }
  }

  /** Whether the text is an {@code EXPLAIN CONNEX}, which the database must never see. */
  public static boolean isExplain(String sql) {
    return ExplainCommand.of(sql) != null;
  }

  /** The statement that an {@code EXPLAIN CONNEX} is about. */
  public static String explained(String sql) {
    return ExplainCommand.queryIn(sql);
  }

  /** Lets large fetches run side by side on other connections of the caller's pool. */
  public void useIdleConnections(IdleConnections idle) {
    connection.useIdleConnections(idle);
  }

  /** From the first call on, the router reports to it. */
  public Inspector inspector() {
    if (inspector == null) {
      inspector = new Inspector(connection);
      listener = inspector.listener;
    }
    return inspector;
  }

  public Settings settings() {
    return connection.settings();
  }

  /** The caller's connection, as Connex's own statements use it. */
  public Connection vendor() throws SQLException {
    return connection.vendor();
  }

  /** An array parameter that can still be set once the caller has freed its own. */
  public Array copyOf(Array parameter) throws SQLException {
    try {
      return connection.database().copyOf(parameter);
    } catch (Declined unsupported) {
      return parameter;
    }
  }
}
