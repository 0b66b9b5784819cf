package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.route.cost.Experience;
import io.connex.route.cost.RememberingEstimator;
import io.connex.route.cost.Setback;
import io.connex.source.Calls;
import io.connex.source.Database;
import io.connex.source.Estimator;
import io.connex.source.Session;
import io.connex.source.Version;
import io.connex.sql.FrontEnd;
import io.connex.sql.syntax.Statement;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One try at the memory or pushdown route. Each step throws if it cannot go on, and the try must
 * then be ended by {@link #abandon} or {@link #fail}.
 */
final class Attempt {
  final Trace trace = new Trace();
  final Delivery delivery;

  private final Database database;
  private final Settings settings;
  private final Spares spares;
  private final Experience experience;
  private final Session session;
  private final Estimator estimator;
  private final long began = System.nanoTime();
  private @Nullable RouteChoice choice;
  private @Nullable MemoryRoute memory;

  /** That of the route which has begun to run. */
  private @Nullable Setback setback;

  Attempt(Router router, Settings settings, Experience experience, Calls calls)
      throws SQLException {
    this.database = router.database();
    this.settings = settings;
    this.spares = router.spares();
    this.experience = experience;
    this.session = database.open(calls);
    this.delivery = new Delivery(session, trace);
    this.estimator = new RememberingEstimator(session.estimator());
    router.tell(inspector -> inspector.watch(trace));
  }

  /** See {@link RouteChoice#bound}. */
  double bound() {
    return choice == null ? Double.POSITIVE_INFINITY : choice.bound();
  }

  /** The blocks to answer, or {@link Declined}. */
  StatementPlan plan(Statement statement) throws SQLException {
    if (settings.route() == Route.AUTO) {
      startChoosing(statement);
    }
    PreparedStatement original = delivery.describe(statement.original());
    List<String> types = statement.hasParameters() ? session.adoptParameters(original) : List.of();
    String sql = statement.original().toString();
    Version version = session.version(statement.mentions(), sql).orElse(null);
    if (choice != null && version == null) {
      choice.expectNoCache();
    }
    CachedColumns cache = new CachedColumns(session, settings, version, began);
    ParallelFetch parallel = new ParallelFetch(session, spares, estimator, statement, version);
    memory = new MemoryRoute(statement, session, settings, cache, parallel, delivery, trace);
    Planning planning =
        planningOf(
            statement,
            version == null || statement.asksProvenance()
                ? new Translations()
                : Translations.of(version, sql, types));
    StatementPlan plan =
        choice == null ? planning.forced(settings.route()) : planning.byCost(choice, cache);
    trace.done(() -> "plan", -1);
    return plan;
  }

  /** Declines a statement that is too quick to be worth any more questions. */
  private void startChoosing(Statement statement) {
    session.requireUndoable();
    SqlText original = statement.original();
    double time =
        statement.hasParameters()
            ? estimator.timeOf(original)
            : experience.recentEstimate(() -> estimator.timeOf(original));
    choice = new RouteChoice(experience, time, settings.memoryBytes());
    choice.requireSlow();
    choice.requireWorthPlanning(estimator.timeWorthPlanning(original));
  }

  private Planning planningOf(Statement statement, Translations translations) {
    return new Planning(
        statement,
        translations,
        () -> {
          session.screen(statement.mentions(), statement.original());
          return new FrontEnd(statement, session.catalog(), database.semantics());
        },
        estimator,
        new Compilation(statement, database, session.catalog(), estimator),
        session.transport().takesBatches());
  }

  /** Runs the plan, and on success ends the try. */
  Outcome.Answered run(StatementPlan plan, Request.ResultStatements results) throws SQLException {
    SqlText pushdown = plan.pushdown();
    if (pushdown == null) {
      setback = experience.memorySetback();
      return Objects.requireNonNull(memory).answer(plan, results, experience);
    }
    setback = experience.pushdownSetback();
    long start = System.nanoTime();
    session.beginReading(List.of(), false);
    Outcome.Answered answered = delivery.finish(pushdown, results::prepare);
    experience.ranPushedDown(System.nanoTime() - start);
    return answered;
  }

  /**
   * Keeps {@code auto} for a while from the route that has just failed, and says whether another
   * deserves a try. A failure that is likely to be the query's own does not.
   */
  boolean ruleOut(Declined reason) {
    if (choice == null || setback == null || reason.isSuspect()) {
      return false;
    }
    setback.record(reason, System.nanoTime() - began);
    return true;
  }

  void abandon() throws SQLException {
    try {
      delivery.discard();
    } finally {
      session.abandon();
    }
  }

  void fail() throws SQLException {
    try {
      delivery.discard();
    } finally {
      session.fail();
    }
  }
}
