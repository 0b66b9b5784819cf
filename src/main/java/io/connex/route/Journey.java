package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.catalog.SqlText;
import io.connex.catalog.Syntax;
import io.connex.source.Calls;
import io.connex.source.Parameters;
import io.connex.sql.syntax.QuickScan;
import io.connex.sql.syntax.Statement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One statement on its way: tries Connex's own routes, and cleans up if they come to nothing. */
final class Journey {

  private static final int MAX_RESTARTS = 3;

  private static final BoundedCache<Text, Statement> PARSED =
      new BoundedCache<>(1 << 18, text -> 200 + text.sql().length());

  final Calls calls;

  private final Router router;
  private final Settings settings;
  private final String sql;
  private final boolean prepared;

  /** Whether it calls a provenance function, which only the memory route can answer. */
  private final boolean provenance;

  private final Dossier dossier;
  private final long start = System.nanoTime();
  private @Nullable Statement statement;
  private @Nullable Attempt attempt;
  private int restarts;

  private record Text(String sql, Syntax syntax) {}

  /** Something to do with a plan. It must end the attempt unless it throws. */
  @FunctionalInterface
  interface Success<T> {
    T with(StatementPlan plan, Attempt attempt) throws SQLException;
  }

  /** Something to do when the database must have the statement. */
  @FunctionalInterface
  interface Fallback<T> {
    T because(Declined reason, Throwable cause) throws SQLException;
  }

  Journey(Router router, Request request, String sql) throws SQLException {
    this.router = router;
    this.provenance = router.asksProvenance(sql);
    this.settings = provenance ? router.settings().withRoute(Route.MEMORY) : router.settings();
    this.sql = sql;
    this.dossier = Dossier.of(router.identity(), sql.length() > Statement.MAX_LENGTH ? "" : sql);
    Parameters parameters = request.parameters();
    this.prepared = parameters != null;
    this.calls =
        new Calls(
            router.vendor(),
            parameters == null ? Parameters.NONE : parameters,
            request.cancellation());
  }

  Outcome answer(Request.ResultStatements results) throws SQLException {
    Decision standing = settings.route() == Route.AUTO ? dossier.standingDecision() : null;
    if (standing != null) {
      return passThrough(standing);
    }
    return travel(
        (plan, open) -> {
          Outcome answered = open.run(plan, results);
          router.tell(inspector -> inspector.decided(plan.decision(), plan));
          plan.decision().record(System.nanoTime() - start);
          return answered;
        },
        this::fallBack);
  }

  /**
   * Plans the statement and goes on one way or the other. A cancel or a lost connection is thrown.
   */
  <T> T travel(Success<T> success, Fallback<T> fallback) throws SQLException {
    try {
      StatementPlan plan = plan();
      return success.with(plan, Objects.requireNonNull(attempt));
    } catch (SQLException | RuntimeException | LinkageError | VirtualMachineError failure) {
      SQLException fatal = Failures.fatal(failure, calls.cancellation(), router);
      if (fatal != null) {
        fail(fatal);
        throw fatal;
      }
      if (attempt != null) {
        attempt.abandon();
      }
      Declined reason = Failures.reasonFor(failure, router::stateOf);
      if (rejection(failure).isEmpty() && !reason.isSuspect()) {
        Log.fault(reason, failure);
      }
      boolean again = reason.code() == Code.RETRY || (attempt != null && attempt.ruleOut(reason));
      if (again && restarts++ < MAX_RESTARTS) {
        attempt = null;
        return travel(success, fallback);
      }
      if (provenance) {
        throw rejection(failure).orElseGet(() -> Failures.provenanceFailed(reason, failure));
      }
      return fallback.because(reason, failure);
    }
  }

  /**
   * The error behind a failure, if that was the database rejecting the user's text or parameters.
   */
  Optional<SQLException> rejection(Throwable cause) {
    return Optional.ofNullable(Failures.errorOf(cause))
        .filter(error -> attempt != null && !attempt.delivery.isValid());
  }

  /** The user's text, if it is known to be a single query that calls for no writes. */
  @Nullable SqlText query() {
    return statement == null ? null : statement.original();
  }

  private StatementPlan plan() throws SQLException {
    if (settings.route() == Route.NATIVE) {
      statement = parse();
      throw new Declined(Code.NOT_APPLICABLE, "connex.route is native");
    }
    if (settings.route() == Route.AUTO && prepared) {
      RouteChoice.requireFewParameters(sql, dossier.experience);
    }
    try {
      statement = parse();
    } catch (Declined unreadable) {
      if (mustFail(unreadable) && !provenance) {
        checkUnread();
      }
      throw unreadable;
    }
    if (statement.text().blocks().isEmpty()) {
      throw new Declined(Code.NOT_APPLICABLE, "the statement has no aggregate block");
    }
    if (settings.route() == Route.AUTO) {
      if (!statement.mayJoin()) {
        throw BlockSelector.oneTable();
      }
      RouteChoice.requireRows(sql);
    }
    return open().plan(statement);
  }

  /** A text that Connex cannot read may be invalid, and must then get the database's own error. */
  private void checkUnread() throws SQLException {
    // Some databases describe a text only with its parameters bound.
    SqlText text =
        prepared && sql.contains("?")
            ? Statement.cutAtParameters(sql, router.database().syntax())
            : SqlText.of(sql);
    open().delivery.describe(text);
  }

  private Statement parse() throws SQLException {
    Text text = new Text(sql, router.database().syntax());
    Statement parsed = PARSED.computeIfAbsent(text, () -> new Statement(sql, text.syntax()));
    if (parsed.hasParameters() && !prepared) {
      throw new Declined("a statement that is not prepared has a question mark");
    }
    return parsed;
  }

  private Attempt open() throws SQLException {
    attempt = new Attempt(router, settings, dossier.experience, calls);
    return attempt;
  }

  private void fail(SQLException fatal) {
    try {
      if (attempt != null) {
        attempt.fail();
      }
    } catch (SQLException alsoFailed) {
      fatal.addSuppressed(alsoFailed);
    }
  }

  private Outcome fallBack(Declined reason, Throwable cause) throws SQLException {
    if (rejection(cause).isPresent()) {
      return new Outcome.PassThrough(Decision.of(Route.NATIVE, "the statement is invalid")::record);
    }
    if (mustFail(reason)) {
      SqlText original = query();
      if (original != null && reason.isSuspect()) {
        // If the original fails too, that error is the answer.
        router.oneShot(calls).query(original, ResultSet::next);
        Log.fault(reason, cause);
      }
      throw Failures.forcedRouteFailed(settings.route(), reason, cause);
    }
    Decision decision = Decision.declined(reason);
    double bound = attempt == null ? Double.POSITIVE_INFINITY : attempt.bound();
    // What is too cheap for some values of its parameters may not be for the next.
    boolean dependsOnValues =
        statement != null && statement.hasParameters() && Double.isFinite(bound);
    if (settings.route() == Route.AUTO && !dependsOnValues) {
      dossier.settle(decision, System.nanoTime() - start, bound);
    }
    return passThrough(decision);
  }

  private boolean mustFail(Declined reason) {
    return (settings.route() == Route.MEMORY || settings.route() == Route.PUSHDOWN)
        && reason.code() != Code.NOT_APPLICABLE
        && QuickScan.mayAggregate(sql);
  }

  private Outcome passThrough(Decision decision) {
    router.tell(inspector -> inspector.decided(decision, null));
    return new Outcome.PassThrough(
        nanos -> {
          if (calls.cancellation().cause() == null) {
            dossier.experience.ranNatively(nanos);
          } else {
            dossier.experience.wasStoppedAfter(nanos);
          }
          decision.record(System.nanoTime() - start);
        });
  }
}
