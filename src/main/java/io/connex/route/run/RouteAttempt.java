package io.connex.route.run;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.route.common.Deadlines;
import io.connex.route.common.Request;
import io.connex.route.common.Route;
import io.connex.route.common.Settings;
import io.connex.route.common.Trace;
import io.connex.route.cost.ObservedTimes;
import io.connex.route.cost.RememberingEstimator;
import io.connex.route.memory.CachedColumns;
import io.connex.route.memory.MemoryRoute;
import io.connex.route.memory.ParallelFetch;
import io.connex.route.planner.CachedPlans;
import io.connex.route.planner.PushdownCompiler;
import io.connex.route.planner.RouteChoice;
import io.connex.route.planner.StatementHistory;
import io.connex.route.planner.StatementPlan;
import io.connex.route.planner.StatementPlanner;
import io.connex.route.result.Outcome;
import io.connex.route.result.ResultDelivery;
import io.connex.source.Cancellation;
import io.connex.source.Database;
import io.connex.source.Estimator;
import io.connex.source.Session;
import io.connex.source.SnapshotKey;
import io.connex.source.SqlExecutor;
import io.connex.sql.FrontEnd;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.DatabaseFailure;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One try at the memory or pushdown route, in one session with the database. Each step throws if it
 * cannot go on, and the try must then be ended by {@link #abandon} or {@link #fail}.
 */
final class RouteAttempt {
  final Trace trace = new Trace();
  final ResultDelivery delivery;
  private final ConnectionContext connection;
  private final Database database;
  private final Settings settings;
  private final ObservedTimes times;
  private final Session session;
  private final Estimator estimator;
  private final long began = System.nanoTime();
  private final boolean mayStop;
  private boolean plansSlowly;
  private @Nullable SnapshotKey version;
  private @Nullable MemoryRoute memory;
  private @Nullable Route running;

  RouteAttempt(
      ConnectionContext connection, Settings settings, ObservedTimes times, SqlExecutor executor)
      throws SQLException {
    this.connection = connection;
    this.database = connection.database();
    this.settings = settings;
    this.times = times;
    this.mayStop = connection.tryScope(executor).isPresent();
    this.session = database.open(executor, connection.runtime().metadata());

    this.delivery = new ResultDelivery(session, trace);
    this.estimator = new RememberingEstimator(session.estimator());
  }

  /** The database's estimate for the statement, unless it is too quick to be worth planning. */
  double requireSlow(ParsedStatement statement, StatementHistory history) {
    session.requireUndoable();
    SqlText original = statement.original();

    DoubleSupplier ask = () -> askPlanner(original, history);
    double estimate = statement.hasParameters() ? ask.getAsDouble() : times.recentEstimate(ask);
    times.calibrate(estimate);
    RouteChoice.requireSlowerThan(RouteChoice.LEAST_NATIVE_TIME, estimate, times.snapshot());
    double worthPlanning = estimator.timeWorthPlanning(original);
    RouteChoice.requireSlowerThan(worthPlanning, estimate, times.snapshot());
    plansSlowly = worthPlanning > 0;
    return estimate;
  }

  /** A planner that takes too long is stopped, and the next attempt does without it. */
  private double askPlanner(SqlText original, StatementHistory history) {
    if (history.plansSlowly) {
      return RouteChoice.PLANNER_LIMIT;
    }
    return SqlExecutor.unchecked(
        () ->
            within(
                mayStop ? RouteChoice.PLANNER_LIMIT : Double.POSITIVE_INFINITY,
                () -> estimator.timeOf(original),
                nanos -> {
                  history.plansSlowly = true;
                  return new Declined(Code.RETRY, "the database is slow to plan the statement");
                }));
  }

  /** Runs a step. One that passes its limit is stopped, and declines as the function says. */
  <T> T within(double limit, Cancellation.Call<T> step, LongFunction<Declined> overrun)
      throws SQLException {
    if (Double.isInfinite(limit)) {
      return step.run();
    }
    // A savepoint that is still queued must not be hit by the cancel.
    session.executor().quirks().flush();
    Cancellation cancellation = session.executor().cancellation();
    long start = System.nanoTime();
    Deadlines.Watch watch = connection.runtime().deadlines().after(cancellation, limit);
    try {
      return step.run();
    } catch (SQLException | DatabaseFailure failure) {
      if (watch.end() && cancellation.cause() == null && !connection.vendor().isClosed()) {
        throw overrun.apply(System.nanoTime() - start);
      }
      throw failure;
    } finally {
      watch.end();
    }
  }

  boolean keepsColumns() {
    return settings.cache() && version != null && !version.snapshot().isEmpty();
  }

  /** Has the database check the statement, and finds the plans and columns that are kept for it. */
  StatementPlanner plannerFor(ParsedStatement statement) throws SQLException {
    delivery.describe(statement);
    List<String> types =
        statement.hasParameters() ? session.adoptParameters(statement.unterminated()) : List.of();
    String sql = statement.original().toString();
    version = session.version(statement.mentions(), sql).orElse(null);
    ConnexRuntime runtime = connection.runtime();
    CachedColumns cache = new CachedColumns(runtime.columns(), session, settings, version, began);
    ParallelFetch parallel =
        new ParallelFetch(session, connection.idle(), estimator, statement, version);
    memory = new MemoryRoute(session, settings, runtime.memory(), cache, parallel, delivery, trace);
    return new StatementPlanner(
        statement,
        version == null || statement.asksProvenance()
            ? new CachedPlans()
            : runtime.plansOf(version, sql, types, session.catalog().hasOneSnapshot()),
        () -> {
          session.screen(statement.mentions(), statement.original());
          return new FrontEnd(statement, session.catalog(), database.semantics());
        },
        estimator,
        new PushdownCompiler(statement, database, session.catalog(), estimator),
        session.transport().takesBatches(),
        cache::has,
        () -> plansSlowly ? System.nanoTime() - began : 0);
  }

  /** All that the choice of route depends on, besides the cost of each route. */
  RouteChoice choiceFor(double nativeTime) {
    return new RouteChoice(times.snapshot(), nativeTime, settings.memoryBytes(), version != null);
  }

  /** Runs the plan, and on success ends the try. */
  Outcome.Answered run(StatementPlan plan, Request.ResultStatements results) throws SQLException {
    running = plan.decision().route();
    SqlText pushdown = plan.pushdown();
    if (pushdown == null) {
      return Objects.requireNonNull(memory).answer(plan, results, times);
    }
    long start = System.nanoTime();
    session.beginReading(List.of(), false);
    Outcome.Answered answered = delivery.finish(pushdown, results::prepare);
    times.ranPushedDown(System.nanoTime() - start);
    return answered;
  }

  /**
   * Keeps {@code auto} for a while from the route that has just failed, and says whether another
   * deserves a try. A failure that is likely to be the query's own does not.
   */
  boolean ruleOut(Declined reason) {
    if (settings.route() != Route.AUTO
        || running == null
        || reason.isSuspect()
        || reason.code() == Code.YIELD) {
      return false;
    }
    times.backoffOf(running).record(reason, System.nanoTime() - began);
    return true;
  }

  void abandon() throws SQLException {
    try {
      delivery.discard();
    } finally {
      session.abandon();
    }
  }

  /** Ends as if the original statement had failed with this error. */
  void fail(SQLException error) {
    try {
      try {
        delivery.discard();
      } finally {
        session.fail();
      }
    } catch (SQLException alsoFailed) {
      error.addSuppressed(alsoFailed);
    }
  }
}
