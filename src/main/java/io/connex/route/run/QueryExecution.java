package io.connex.route.run;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.route.common.Decision;
import io.connex.route.common.Failures;
import io.connex.route.common.Log;
import io.connex.route.common.Request;
import io.connex.route.common.Route;
import io.connex.route.common.Settings;
import io.connex.route.common.Trace;
import io.connex.route.planner.BlockSelector;
import io.connex.route.planner.RouteChoice;
import io.connex.route.planner.StatementHistory;
import io.connex.route.planner.StatementPlan;
import io.connex.route.planner.StatementPlanner;
import io.connex.route.result.Outcome;
import io.connex.source.SqlExecutor;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.QuickScan;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** One execution of a statement: tries Connex's own routes, and else leaves it to the database. */
public final class QueryExecution {
  private static final int MAX_RESTARTS = 3;

  private final ConnectionContext connection;
  private final Request request;
  private final QueryListener listener;
  private final SqlExecutor executor;

  /** Whether it calls a provenance function, which only the memory route can answer. */
  private final boolean provenance;

  private final Settings settings;
  private final StatementHistory history;
  private final long start = System.nanoTime();
  private @Nullable ParsedStatement parsed;
  private @Nullable RouteAttempt latest;

  /** What came of trying Connex's routes. No attempt is left open. */
  public sealed interface Result {}

  /** Connex has a plan, and the answer if it was to run it. */
  public record Planned(StatementPlan plan, Outcome.@Nullable Answered answer, Trace trace)
      implements Result {}

  /**
   * The database must have the statement.
   *
   * @param query the user's text, if it is known to be a single query that calls for no writes
   * @param rejection the database's error, if it rejected that text or its parameters
   */
  public record Unanswered(
      Declined reason, Throwable cause, @Nullable SqlText query, @Nullable SQLException rejection)
      implements Result {}

  public QueryExecution(
      ConnectionContext connection, Settings settings, Request request, QueryListener listener)
      throws SQLException {
    this.connection = connection;
    this.request = request;
    this.listener = listener;
    this.provenance = connection.asksProvenance(request.sql());
    this.settings = provenance ? settings.withRoute(Route.MEMORY) : settings;
    this.history = connection.historyOf(request.sql());
    this.executor = connection.callsFor(request);
  }

  public Outcome answer() throws SQLException {
    Decision standing = isAuto() ? history.standingDecision() : null;
    if (standing != null) {
      return passThrough(standing);
    }
    Result result = tryRoutes(request.resultStatements());
    if (result instanceof Planned planned && planned.answer() != null) {
      listener.decided(planned.plan().decision(), planned.plan());
      planned.plan().decision().record(System.nanoTime() - start);
      return planned.answer();
    }
    return fallBack((Unanswered) result);
  }

  /**
   * Plans the statement, and runs it unless there is nobody to read the results. A cancel or a lost
   * connection is thrown.
   */
  public Result tryRoutes(Request.@Nullable ResultStatements results) throws SQLException {
    for (int restarts = 0; ; restarts++) {
      try {
        return tryOnce(results);
      } catch (SQLException | RuntimeException | LinkageError | VirtualMachineError failure) {
        Unanswered unanswered = undo(failure);
        Declined reason = unanswered.reason();
        boolean again = reason.code() == Code.RETRY || (latest != null && latest.ruleOut(reason));
        if (!again || restarts == MAX_RESTARTS) {
          if (provenance) {
            SQLException rejection = unanswered.rejection();
            throw rejection != null ? rejection : Failures.provenanceFailed(reason, failure);
          }
          return unanswered;
        }
        latest = null;
      }
    }
  }

  /** The way of a statement from its text to its rows. Any step may decline. */
  private Planned tryOnce(Request.@Nullable ResultStatements results) throws SQLException {
    ParsedStatement statement = parse();
    RouteAttempt attempt = begin();
    // The database's estimate alone rules a quick statement out, before anything is translated.
    double nativeTime = isAuto() ? attempt.requireSlow(statement) : 0;
    // Bind, rewrite and translate. The planner does so for each block as it comes to it.
    StatementPlanner planner = attempt.plannerFor(statement);
    StatementPlan plan;
    if (isAuto()) {
      RouteChoice choice = attempt.choiceFor(nativeTime);
      StatementPlanner.Priced priced = planner.price(choice);
      Decision decision = choice.choose(priced.inMemory(), priced.pushedDown());
      plan = planner.planFor(decision, priced, choice);
    } else {
      plan = planner.forced(settings.route());
    }
    attempt.trace.done(() -> "plan", -1);
    if (results == null) {
      attempt.abandon();
      return new Planned(plan, null, attempt.trace);
    }
    // Run, and deliver the database's own result set.
    return new Planned(plan, attempt.run(plan, results), attempt.trace);
  }

  private boolean isAuto() {
    return settings.route() == Route.AUTO;
  }

  /** Reads the text, and declines whatever that alone rules out. */
  private ParsedStatement parse() throws SQLException {
    if (isAuto() && request.parameters() != null) {
      RouteChoice.requireFewParameters(request.sql(), history.times.snapshot());
    }
    ParsedStatement statement;
    try {
      statement = connection.runtime().parse(request.sql(), connection.database().syntax());
      if (statement.hasParameters() && request.parameters() == null) {
        throw new Declined("a statement that is not prepared has a question mark");
      }
    } catch (Declined unreadable) {
      if (mustFail(unreadable) && !provenance) {
        describeUnread();
      }
      throw unreadable;
    }
    parsed = statement;
    if (settings.route() == Route.NATIVE) {
      throw new Declined(Code.NOT_APPLICABLE, "connex.route is native");
    }
    if (statement.text().blocks().isEmpty()) {
      throw new Declined(Code.NOT_APPLICABLE, "the statement has no aggregate block");
    }
    if (isAuto()) {
      if (!statement.mayJoin()) {
        throw BlockSelector.oneTable();
      }
      RouteChoice.requireRows(request.sql());
    }
    return statement;
  }

  /** A text that Connex cannot read may be invalid, and must then get the database's own error. */
  private void describeUnread() throws SQLException {
    String sql = request.sql();
    // Some databases describe a text only with its parameters bound.
    SqlText text =
        request.parameters() != null && sql.contains("?")
            ? ParsedStatement.cutAtParameters(sql, connection.database().syntax())
            : SqlText.of(sql);
    begin().delivery.describe(text);
  }

  private RouteAttempt begin() throws SQLException {
    RouteAttempt attempt = new RouteAttempt(connection, settings, history.times, executor);
    latest = attempt;
    listener.started(attempt.trace);
    return attempt;
  }

  /** Ends the attempt that failed. Throws the error if the original must not run after it. */
  private Unanswered undo(Throwable failure) throws SQLException {
    SQLException fatal = Failures.fatal(failure, executor.cancellation(), connection::stateOf);
    if (fatal != null) {
      if (latest != null) {
        latest.fail(fatal);
      }
      throw fatal;
    }
    if (latest != null) {
      latest.abandon();
    }
    Declined reason = Failures.reasonFor(failure, connection::stateOf);
    SQLException rejection =
        latest == null || latest.delivery.isValid() ? null : Failures.errorOf(failure);
    if (rejection == null && !reason.isSuspect()) {
      Log.fault(reason, failure);
    }
    return new Unanswered(reason, failure, parsed == null ? null : parsed.original(), rejection);
  }

  private Outcome fallBack(Unanswered unanswered) throws SQLException {
    Declined reason = unanswered.reason();
    if (unanswered.rejection() != null) {
      return new Outcome.PassThrough(Decision.of(Route.NATIVE, "the statement is invalid")::record);
    }
    if (mustFail(reason)) {
      if (unanswered.query() != null && reason.isSuspect()) {
        // If the original fails too, that error is the answer.
        connection.oneShot(executor).query(unanswered.query(), ResultSet::next);
        Log.fault(reason, unanswered.cause());
      }
      throw Failures.forcedRouteFailed(settings.route(), reason, unanswered.cause());
    }
    Decision decision = Decision.declined(reason);
    // What is too cheap for some values of its parameters may not be for the next.
    boolean dependsOnValues =
        parsed != null && parsed.hasParameters() && Double.isFinite(reason.holdsUpTo());
    if (isAuto() && !dependsOnValues) {
      history.settle(decision, System.nanoTime() - start);
    }
    return passThrough(decision);
  }

  private boolean mustFail(Declined reason) {
    return (settings.route() == Route.MEMORY || settings.route() == Route.PUSHDOWN)
        && reason.code() != Code.NOT_APPLICABLE
        && QuickScan.mayAggregate(request.sql());
  }

  private Outcome passThrough(Decision decision) {
    listener.decided(decision, null);
    return new Outcome.PassThrough(
        nanos -> {
          if (executor.cancellation().cause() == null) {
            history.times.ranNatively(nanos);
          } else {
            history.times.wasStoppedAfter(nanos);
          }
          decision.record(System.nanoTime() - start);
        });
  }
}
