package io.connex.route.explain;

import io.connex.engine.memory.FetchProgress;
import io.connex.route.common.Decision;
import io.connex.route.common.Request;
import io.connex.route.common.Route;
import io.connex.route.common.Settings;
import io.connex.route.common.Trace;
import io.connex.route.planner.StatementPlan;
import io.connex.route.run.ConnectionContext;
import io.connex.route.run.QueryExecution;
import io.connex.route.run.QueryListener;
import io.connex.source.Cancellation;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The shell's view of a connection's routes, plans and progress, which JDBC lacks. It is not public
 * API. {@code Connection.unwrap} makes it, and until then the router reports to nobody.
 */
public final class Inspector {
  /**
   * The way that a statement took.
   *
   * @param width 0 if the database had the statement
   */
  public record Verdict(String route, String reason, int width) {}

  /**
   * What a running statement is doing.
   *
   * @param table empty unless one is being read
   * @param rows how many have been read so far, from all tables
   */
  public record Progress(String phase, String table, long rows) {}

  /**
   * How Connex would answer a query, whether or not the route in force leaves it to the database.
   *
   * @param lines the widths, and each pass with its tree, as text
   */
  public record Plan(
      Verdict verdict, List<Pass> passes, List<String> lines, List<String> warnings) {}

  /**
   * One pass over a join.
   *
   * @param projections outermost first, such as {@code π[sum]{b.city}}
   */
  public record Pass(
      List<String> projections,
      String join,
      List<String> measures,
      int width,
      double fractionalWidth,
      Node root) {}

  /**
   * A bag, with the subtree below it.
   *
   * @param atoms those whose annotations enter here
   * @param projection the one that sums out what it does not share with its parent, counted from 1
   *     for the outermost, or 0 for the output. It lies in the witness subtree of each later one.
   */
  public record Node(
      List<String> variables,
      List<String> cover,
      List<String> atoms,
      int projection,
      List<Node> children) {
    public String role() {
      return projection == 0 ? "output" : "projection " + projection;
    }
  }

  public final QueryListener listener =
      new QueryListener() {
        @Override
        public void started(Trace trace) {
          running = trace;
        }

        @Override
        public void decided(Decision decision, @Nullable StatementPlan plan) {
          running = null;
          last = () -> verdictOf(decision, plan == null ? List.of() : PlanOutline.passesOf(plan));
        }
      };

  private final ConnectionContext connection;
  private volatile @Nullable Trace running;
  private volatile Cancellation cancellation = new Cancellation();
  private @Nullable Supplier<Verdict> last;

  public Inspector(ConnectionContext connection) {
    this.connection = connection;
  }

  /** The values that {@link #setRoute} takes. */
  public static List<String> routes() {
    return Route.names();
  }

  /** The position after any {@code EXPLAIN CONNEX}, which the database never sees. */
  public static int startOfQuery(String sql) {
    return sql.lastIndexOf(ExplainCommand.queryIn(sql));
  }

  public String route() {
    return connection.settings().route().toString();
  }

  /** Changes {@code connex.route} for the statements to come. The session stays as it is. */
  public void setRoute(String route) throws SQLException {
    connection.setRoute(Settings.parse(Map.of(Settings.ROUTE, route)).route());
  }

  /** The way of the statement that ran since the last call, or null if it was never weighed. */
  public @Nullable Verdict takeVerdict() {
    Supplier<Verdict> taken = last;
    last = null;
    running = null;
    return taken == null ? null : taken.get();
  }

  /** Null unless Connex itself is at work. Any thread may ask. */
  public @Nullable Progress progress() {
    Trace trace = running;
    if (trace == null) {
      return null;
    }
    FetchProgress read = trace.fetchProgress();
    String table = read == null ? "" : read.table();
    return new Progress(
        table.isEmpty() ? trace.phase() : Trace.READING, table, read == null ? 0 : read.rows());
  }

  /**
   * Plans a query without running it. Fails with 0A000 and the reason if it does not translate, as
   * no statement does that could write.
   */
  public Plan plan(String sql) throws SQLException {
    Request request = requestFor(sql);
    QueryExecution.Result result =
        new QueryExecution(connection, connection.settings(), request, listener)
            .explain(null)
            .result();
    running = null;
    StatementPlan plan =
        result instanceof QueryExecution.Planned planned
            ? planned.plan()
            : translate(Route.MEMORY, request);
    Decision decision =
        result instanceof QueryExecution.Unanswered left
            ? Decision.declined(left.reason())
            : plan.decision();
    List<Pass> passes = PlanOutline.passesOf(plan);
    return new Plan(
        verdictOf(decision, passes),
        passes,
        PlanPrinter.printTrees(passes),
        FanOutWarnings.about(connection, request));
  }

  /** Whether only Connex can answer the query. */
  public boolean asksProvenance(String sql) throws SQLException {
    return connection.asksProvenance(sql);
  }

  /** The statement that the pushdown route would run. Fails as {@link #plan} does. */
  public String rewrite(String sql) throws SQLException {
    if (asksProvenance(sql)) {
      throw new SQLException("provenance functions have no SQL", "0A000");
    }
    return String.valueOf(translate(Route.PUSHDOWN, requestFor(sql)).pushdown());
  }

  /** Stops {@link #plan} or {@link #rewrite}. Any thread may call this. */
  public void cancel() throws SQLException {
    cancellation.cancel(Cancellation.Cause.CANCELLED);
  }

  private Request requestFor(String sql) throws SQLException {
    cancellation = new Cancellation();
    return new Request(sql, null, connection.vendor()::prepareStatement, cancellation, null);
  }

  private StatementPlan translate(Route route, Request request) throws SQLException {
    Settings forced = connection.settings().withRoute(route);
    QueryExecution.Result result =
        new QueryExecution(connection, forced, request, QueryListener.NONE).explain(null).result();
    if (result instanceof QueryExecution.Unanswered left) {
      SQLException rejection = left.rejection();
      throw rejection != null ? rejection : new SQLException(left.reason().getMessage(), "0A000");
    }
    return ((QueryExecution.Planned) result).plan();
  }

  private static Verdict verdictOf(Decision decision, List<Pass> passes) {
    int width = decision.route() == Route.NATIVE ? 0 : PlanOutline.widthOf(passes);
    return new Verdict(decision.route().toString(), decision.reason(), width);
  }
}
