package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.source.Calls;
import io.connex.source.Database;
import io.connex.source.Databases;
import io.connex.source.Link;
import io.connex.sql.syntax.QuickScan;
import io.connex.sql.syntax.StandIns;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the statements of one connection from text to result. Only tests extend it. */
public class Router {
  private final Connection vendor;
  private Settings settings;
  private @Nullable Inspector inspector;
  private Spares spares = Spares.NONE;
  private @Nullable Link link;
  private @Nullable Database database;
  private @Nullable String identity;

  public Router(Connection vendor, Settings settings) {
    this.vendor = vendor;
    this.settings = settings;
  }

  /** A quick look at the text: false means that it passes through, with no need for a request. */
  public boolean mayAnswer(String sql) {
    return isExplain(sql)
        || (settings.route() == Route.NATIVE
            ? QuickScan.mayAskProvenance(sql)
            : QuickScan.mayAggregate(sql));
  }

  /** The text that the database can prepare: the same, unless it calls a provenance function. */
  public String standInFor(String sql) throws SQLException {
    try {
      return asksProvenance(sql) ? StandIns.putInto(sql, database().syntax()) : sql;
    } catch (Declined reason) {
      throw Failures.provenanceFailed(reason, reason);
    }
  }

  boolean asksProvenance(String sql) throws SQLException {
    try {
      return QuickScan.mayAskProvenance(sql) && StandIns.areNeeded(sql, database().syntax());
    } catch (Declined noDialect) {
      return false;
    }
  }

  /** Whether the text is an {@code EXPLAIN CONNEX}, which the database must never see. */
  public static boolean isExplain(String sql) {
    return ExplainCommand.of(sql) != null;
  }

  /** The statement that an {@code EXPLAIN CONNEX} is about. */
  public static String explained(String sql) {
    ExplainCommand explain = ExplainCommand.of(sql);
    return explain == null ? sql : explain.query();
  }

  /** Answers the request, or tells the caller to run it. */
  public Outcome route(Request request) throws SQLException {
    ExplainCommand explain = ExplainCommand.of(request.sql());
    Request.ResultStatements results = request.resultStatements();
    return explain == null
        ? new Journey(this, request, request.sql()).answer(results)
        : new Explanation(this, request, explain).answer(results::prepare);
  }

  /** Lets large fetches run side by side on other connections of the caller's pool. */
  public void useSpares(Spares idle) {
    spares = idle;
  }

  /** From the first call on, the router reports to it. */
  public Inspector inspector() {
    if (inspector == null) {
      inspector = new Inspector(this);
    }
    return inspector;
  }

  void tell(Consumer<Inspector> news) {
    if (inspector != null) {
      news.accept(inspector);
    }
  }

  void setRoute(Route route) {
    settings = settings.withRoute(route);
    identity = null;
  }

  Spares spares() {
    return spares;
  }

  public Settings settings() {
    return settings;
  }

  /** Tells databases and budgets apart well enough for timings. Answers never rest on it. */
  String identity() throws SQLException {
    if (identity == null) {
      DatabaseMetaData metadata = vendor.getMetaData();
      identity = Objects.hash(metadata.getURL(), metadata.getUserName()) + " " + settings;
    }
    return identity;
  }

  /** The caller's connection, as Connex's own statements use it. */
  public Connection vendor() throws SQLException {
    if (link == null) {
      link = Databases.linkTo(vendor);
    }
    return link.connection();
  }

  @Nullable String stateOf(SQLException error) {
    return link == null ? error.getSQLState() : link.states().apply(error);
  }

  /** See {@link Database#oneShot}. */
  Calls oneShot(Calls calls) throws SQLException {
    try {
      return database().oneShot(calls);
    } catch (Declined unsupported) {
      return calls;
    }
  }

  /** See {@link Database#copyOf}. */
  public Array copyOf(Array parameter) throws SQLException {
    try {
      return database().copyOf(parameter);
    } catch (Declined unsupported) {
      return parameter;
    }
  }

  Database database() throws SQLException {
    if (database == null) {
      database = Databases.databaseOf(vendor());
    }
    return database;
  }
}
