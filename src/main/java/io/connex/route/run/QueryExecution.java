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
import io.connex.route.planner.TryChoice;
import io.connex.route.result.Outcome;
import io.connex.source.SqlExecutor;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.QuickScan;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.regex.Pattern;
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

  private final long start = System.nanoTime();

  /** Null where nothing may be stopped, and under a forced route. */
  private @Nullable TrySequence tries;

  private StatementHistory history;

  /** Whether a statement that is being explained would not even be planned. */
  private boolean keyed;

  /** Whether it aggregates over a join, so that a takeover may come in this process. */
  private boolean candidate;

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

  /** What would come of the statement, and what would be tried first, if that has a deadline. */
  public record Explained(Result result, TryChoice.@Nullable Step first) {}

  public QueryExecution(
      ConnectionContext connection, Settings settings, Request request, QueryListener listener)
      throws SQLException {
    this.connection = connection;
    this.request = request;
    this.listener = listener;
    this.provenance = connection.asksProvenance(request.sql());
    this.settings = provenance ? settings.withRoute(Route.MEMORY) : settings;
    this.executor = connection.callsFor(request);
    this.tries = isAuto() ? TrySequence.of(connection, request, executor) : null;
    this.history = tries != null ? tries.history : connection.historyOf(request.sql());
  }

  /** The database and Connex take turns, until one of them answers. */
  public Outcome answer() throws SQLException {
    Decision standing = isAuto() ? history.standingDecision() : null;
    if (standing != null) {
      return passThrough(standing);
    }
    if (tries != null) {
      history.runs.beginRun();
    }
    while (true) {
      Outcome byDatabase = databasesTurn();
      if (byDatabase != null) {
        return byDatabase;
      }
      Result result = tryRoutes(request.resultStatements());
      if (result instanceof Planned planned && planned.answer() != null) {
        decided(planned.plan().decision(), planned.plan());
        return planned.answer();
      }
      Unanswered unanswered = (Unanswered) result;
      if (unanswered.reason().code() != Code.YIELD) {
        return fallBack(unanswered);
      }
      latest = null;
    }
  }

  /** Null if Connex is to plan: at once, or because the database ran past its deadline. */
  private @Nullable Outcome databasesTurn() throws SQLException {
    TrySequence sequence = tries;
    if (sequence == null) {
      return null;
    }
    ParsedStatement statement;
    try {
      statement = parse();
    } catch (RuntimeException | LinkageError | VirtualMachineError failure) {
      return fallBack(undo(failure));
    }
    Request.Original original = sequence.originalOf(statement);
    TrySequence.Turn turn = sequence.databasesTurn(statement, original);
    return switch (turn) {
      case ANSWERED -> {
        decided(sequence.forDatabase(turn), null);
        yield original instanceof StatementCopy copy ? copy.answer() : new Outcome.Ran();
      }
      case PASS_THROUGH -> passThrough(sequence.forDatabase(turn));
      case OVER -> null;
      case UNSTOPPABLE -> {
        useEstimates();
        yield null;
      }
    };
  }

  private void useEstimates() throws SQLException {
    tries = null;
    history = connection.historyOf(request.sql());
  }

  private void decided(Decision decision, @Nullable StatementPlan plan) {
    listener.decided(decision, plan);
    ended(decision);
  }

  private void ended(Decision decision) {
    decision.record(request.sql(), System.nanoTime() - start);
    if (candidate) {
      Warmup.start();
    }
  }

  /**
   * Plans the statement as {@link #answer} would, but never lets the database run it. Where a
   * native try would decide, estimates say how that is likely to end.
   */
  public Explained explain(Request.@Nullable ResultStatements results) throws SQLException {
    TrySequence sequence = tries;
    TrySequence.Forecast forecast = null;
    try {
      forecast = sequence == null ? null : sequence.forecast(parse());
    } catch (Declined unreadable) {
      // The attempt gives the same reason.
    }
    if (forecast == null || !forecast.byTimes() || history.unstoppable) {
      boolean unstoppable = history.unstoppable;
      useEstimates();
      forecast = unstoppable ? null : forecast;
    }
    TryChoice.Step first = forecast == null ? null : forecast.first();
    keyed = first != null && first.route() == Route.NATIVE && !first.isLimited();
    Result result = tryRoutes(results);
    boolean supported =
        !(result instanceof Unanswered left)
            || left.reason().code() == Code.COST
            || left.reason().code() == Code.YIELD;
    return new Explained(result, supported && !keyed ? first : null);
  }

  /**
   * Plans the statement, and runs it unless there is nobody to read the results. A cancel or a lost
   * connection is thrown.
   */
  private Result tryRoutes(Request.@Nullable ResultStatements results) throws SQLException {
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
    // Price and choose. The planner binds, rewrites and translates each block as it comes to it.
    StatementPlan plan =
        tries != null
            ? tries.choose(attempt, statement)
            : isAuto()
                ? chooseByEstimates(attempt, statement)
                : attempt.plannerFor(statement).forced(settings.route());
    attempt.trace.done(() -> "plan", -1);
    if (results == null) {
      attempt.abandon();
      return new Planned(plan, null, attempt.trace);
    }
    // Run, and deliver the database's own result set.
    Outcome.Answered answer =
        tries != null ? tries.run(attempt, plan, results) : attempt.run(plan, results);
    Warmup.markTakeover();
    return new Planned(plan, answer, attempt.trace);
  }

  private StatementPlan chooseByEstimates(RouteAttempt attempt, ParsedStatement statement)
      throws SQLException {
    // The database's estimate alone rules a quick statement out, before anything is translated.
    double nativeTime = attempt.requireSlow(statement, history);
    StatementPlanner planner = attempt.plannerFor(statement).preferred();
    RouteChoice choice = attempt.choiceFor(nativeTime);
    StatementPlanner.Priced priced = planner.price(choice);
    StatementPlan plan =
        planner.planFor(choice.choose(priced.inMemory(), priced.pushedDown()), priced, choice);
    if (keyed) {
      throw new Declined(Code.COST, TrySequence.KEYED);
    }
    return plan;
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
      statement =
          connection.runtime().parse(request.sql(), connection.database().syntax()).fromJdbc();
      if (statement.hasParameters() && request.parameters() == null) {
        throw new Declined(
            "a statement that is not prepared has a ?; prepare it, or call a function for the operator");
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
      candidate = true;
    }
    return statement;
  }

  /** A text that Connex cannot read may be invalid, and must then get the database's own error. */
  private void describeUnread() throws SQLException {
    String sql = request.sql();
    // pgjdbc closes the connection if it describes a parameter that it did not put there itself.
    if (Pattern.compile("\\$\\d").matcher(sql).find()) {
      return;
    }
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
      return new Outcome.PassThrough(
          nanos ->
              Decision.of(Route.NATIVE, "the statement is invalid").record(request.sql(), nanos));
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
      history.needsScreening = true;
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
          boolean stopped = executor.cancellation().cause() != null;
          if (stopped) {
            history.times.wasStoppedAfter(nanos);
          } else {
            history.times.ranNatively(nanos);
          }
          if (tries != null) {
            tries.ranNatively(nanos, stopped);
          }
          ended(decision);
        });
  }
}
