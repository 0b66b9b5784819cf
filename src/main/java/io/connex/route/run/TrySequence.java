package io.connex.route.run;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.route.common.Decision;
import io.connex.route.common.Failures;
import io.connex.route.common.Formats;
import io.connex.route.common.Log;
import io.connex.route.common.Request;
import io.connex.route.common.Route;
import io.connex.route.cost.KnownFacts;
import io.connex.route.cost.LocalPrice;
import io.connex.route.cost.RunTimes;
import io.connex.route.planner.Offers;
import io.connex.route.planner.StatementHistory;
import io.connex.route.planner.StatementPlan;
import io.connex.route.planner.StatementPlanner;
import io.connex.route.planner.TryChoice;
import io.connex.route.planner.TryChoice.Step;
import io.connex.route.result.Outcome;
import io.connex.source.Cancellation;
import io.connex.source.CatalogFacts;
import io.connex.source.CatalogFacts.Effects;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.StatementShape;
import io.connex.vocabulary.DatabaseFailure;
import io.connex.vocabulary.TableName;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The tries of one execution under {@code auto}: the database and Connex's routes take turns under
 * the deadlines that {@link TryChoice} sets, and each real time goes into the shape's history.
 */
final class TrySequence implements LongSupplier {
  /** A statement that ends sooner is not even priced. */
  private static final double PATIENCE = 6e6;

  /** Translating a statement on first sight, besides its round trips. */
  private static final double PLANNING_TIME = 10e6;

  private static final int PLANNING_TRIPS = 5;
  private static final Map<Route, Integer> TRIPS = Map.of(Route.MEMORY, 3, Route.PUSHDOWN, 2);
  static final String KEYED = "keys rule out fan-out";

  final StatementHistory history;
  private final ConnectionContext connection;
  private final Request request;
  private final SqlExecutor executor;
  private final TryScope scope;
  private final KnownFacts known;
  private final long tripOnConnection;
  private final long literals;
  private final boolean rewritesSubqueries;
  private final Map<Route, Double> stopped = new EnumMap<>(Route.class);
  private @Nullable Long values;
  private KnownFacts.@Nullable OfStatement facts;

  /** Whether this execution has seen the statement's screening pass. */
  private boolean screened;

  /** The step that planning has chosen, until it is taken. */
  private @Nullable Step planned;

  private double limit = Double.POSITIVE_INFINITY;
  private long turnBegan;

  /** What the database's turn came to. */
  enum Turn {
    ANSWERED,
    /** It is to run the statement with no deadline. */
    PASS_THROUGH,
    /** Connex is to plan. */
    OVER,
    /** It may have effects that Connex cannot see, so estimates must decide. */
    UNSTOPPABLE
  }

  /** Null where nothing may be stopped, so that estimates must decide. */
  static @Nullable TrySequence of(
      ConnectionContext connection, Request request, SqlExecutor executor) throws SQLException {
    if (!connection.settings().deadlines() || !executor.parameters().canBeSetTwice()) {
      return null;
    }
    TryScope scope = connection.tryScope(executor).orElse(null);
    if (scope == null
        || (!scope.allowsFetchSize() && request.resultStatements().fetchSize() != 0)) {
      return null;
    }
    TrySequence tries = new TrySequence(connection, request, executor, scope);
    return tries.history.unstoppable ? null : tries;
  }

  private TrySequence(
      ConnectionContext connection, Request request, SqlExecutor executor, TryScope scope)
      throws SQLException {
    this.connection = connection;
    this.request = request;
    this.executor = executor;
    this.scope = scope;
    this.known = connection.facts();
    this.rewritesSubqueries = connection.database().semantics().repeatsSubqueries();
    this.tripOnConnection = connection.database().roundTripNanos();
    StatementShape shape = StatementShape.of(request.sql());
    this.literals = shape.literals();
    this.history = connection.historyOf(shape.text());
  }

  /** Tells this execution's literals and parameters from others. */
  @Override
  public long getAsLong() {
    if (values == null) {
      values = 31 * literals + executor.parameters().fingerprint() + 1;
    }
    return values;
  }

  /** What a native try runs. */
  Request.Original originalOf(ParsedStatement statement) {
    return scope.closesStatement()
        ? new StatementCopy(statement.original(), executor, request.resultStatements())
        : Objects.requireNonNull(request.original());
  }

  /** Lets the database go first, unless real times speak against it or it must not be stopped. */
  Turn databasesTurn(ParsedStatement statement, Request.Original original) throws SQLException {
    RunTimes.Evidence seen = history.runs.evidenceFor(this);
    Step step = planned != null || isPricedLater(seen) ? planned : nextStep(statement, seen);
    planned = null;
    if (step != null && (step.route() != Route.NATIVE || !step.isLimited())) {
      return step.route() == Route.NATIVE ? Turn.PASS_THROUGH : over();
    }
    boolean wasQuick = seen.database() != null && (step == null || seen.slowest() < step.limit());
    if (wasQuick && (!scope.isFree() || history.needsScreening)) {
      return Turn.PASS_THROUGH;
    }
    Map<TableName, CatalogFacts.Table> tables = factsOf(statement).tables();
    if (history.needsScreening && !screened) {
      return over();
    }
    DoubleSupplier deadline = step != null ? step::limit : () -> deadline(statement, tables, seen);
    return tryNatively(original, step != null ? step.limit() : patience(), deadline);
  }

  private Turn tryNatively(Request.Original original, double patience, DoubleSupplier deadline)
      throws SQLException {
    long start = System.nanoTime();
    NativeTry.Ending ending;
    try {
      ending =
          new NativeTry(scope, original, executor.cancellation(), connection.runtime().deadlines())
              .run(patience, deadline);
    } catch (SQLException failure) {
      String state = String.valueOf(connection.stateOf(failure));
      if (state.equals(Cancellation.STATE)) {
        ranNatively(System.nanoTime() - start, true);
      }
      throw failure;
    }
    ranNatively(ending.nanos(), !ending.answered());
    known.sawCall((double) ending.nanos());
    if (ending.answered()) {
      return Turn.ANSWERED;
    }
    stopped.put(Route.NATIVE, (double) ending.nanos());
    return over();
  }

  private Turn over() {
    turnBegan = System.nanoTime();
    return history.unstoppable ? Turn.UNSTOPPABLE : Turn.OVER;
  }

  /** It takes a round trip if a table or function is new. */
  private KnownFacts.OfStatement factsOf(ParsedStatement statement) throws SQLException {
    if (facts == null) {
      facts = known.of(statement.mentions(), request.sql(), this::askFacts);
      if (facts.effects() != Effects.NONE) {
        history.needsScreening = true;
        history.unstoppable = facts.effects() == Effects.UNKNOWN;
      }
    }
    return facts;
  }

  private CatalogFacts askFacts(Set<TableName> tables, Set<String> functions) throws SQLException {
    try {
      return connection.database().factsOf(tables, functions, executor);
    } catch (SQLException | DatabaseFailure | Declined failure) {
      SQLException fatal = Failures.fatal(failure, executor.cancellation(), connection::stateOf);
      if (fatal != null) {
        throw fatal;
      }
      Log.fault(Failures.reasonFor(failure, connection::stateOf), failure);
      return new CatalogFacts(Map.of(), functions, Set.of(), Double.POSITIVE_INFINITY);
    }
  }

  /** Whether pricing can wait for another thread, since the database may well answer before. */
  private boolean isPricedLater(RunTimes.Evidence seen) {
    RunTimes.Time database = seen.database();
    return history.offers() == null
        && history.localPrice() == null
        && (database == null ? scope.isFree() || !Warmup.isDone() : seen.slowest() < patience());
  }

  private static double patience() {
    return Warmup.isDone() ? PATIENCE : Warmup.PATIENCE;
  }

  /** Runs on another thread, while the database works. */
  private double deadline(
      ParsedStatement statement,
      Map<TableName, CatalogFacts.Table> tables,
      RunTimes.Evidence seen) {
    Step step = choiceByText(localPrice(statement, tables), seen).next();
    return step.route() == Route.NATIVE ? step.limit() : 0;
  }

  private Step nextStep(ParsedStatement statement, RunTimes.Evidence seen) throws SQLException {
    Offers offers = history.offers();
    if (offers != null) {
      return choice(offers, seen).next();
    }
    LocalPrice price = history.localPrice();
    return choiceByText(
            price != null ? price : localPrice(statement, factsOf(statement).tables()), seen)
        .next();
  }

  private LocalPrice localPrice(
      ParsedStatement statement, Map<TableName, CatalogFacts.Table> tables) {
    LocalPrice price = history.localPrice();
    if (price == null) {
      Warmup.start();
      price = LocalPrice.of(statement, tables, rewritesSubqueries);
      history.keep(price);
    }
    return price;
  }

  /**
   * A join that keys keep small is left alone, until it has been slower than reading its tables.
   */
  private TryChoice choiceByText(LocalPrice price, RunTimes.Evidence seen) {
    double time =
        price.nanos() + PLANNING_TIME + PLANNING_TRIPS * roundTrip() + overhead(Route.MEMORY);
    RunTimes.Time database = seen.database();
    boolean open = price.mayGain() || (database != null && database.nanos() > time);
    return new TryChoice(
        open ? Map.of(Route.MEMORY, new TryChoice.Price(time, 0)) : Map.of(),
        seen,
        Map.copyOf(stopped),
        connection.settings().cache());
  }

  private TryChoice choice(Offers offers, RunTimes.Evidence seen) {
    Map<Route, TryChoice.Price> prices = new EnumMap<>(Route.class);
    offers
        .byRoute()
        .forEach(
            (route, offer) -> {
              if (history.times.backoffOf(route).recent() == null) {
                prices.put(route, offer.price().plus(overhead(route)));
              }
            });
    return new TryChoice(prices, seen, stopped, offers.keepsColumns());
  }

  private double roundTrip() {
    double least =
        Math.min(
            known.roundTrip(),
            tripOnConnection > 0 ? (double) tripOnConnection : Double.POSITIVE_INFINITY);
    return Double.isFinite(least) ? least : 0;
  }

  private double overhead(Route route) {
    return TRIPS.getOrDefault(route, 0) * roundTrip() + Warmup.timeLeft();
  }

  /**
   * The plan for Connex's turn. It declines with {@link Code#YIELD} if the prices, now that they
   * are known, give the database another.
   */
  StatementPlan choose(RouteAttempt attempt, ParsedStatement statement) throws SQLException {
    StatementPlanner planner = attempt.plannerFor(statement);
    RunTimes.Evidence seen = history.runs.evidenceFor(this);
    Offers offers = history.offers();
    if (offers == null || !isSettled(choice(offers, seen).next(), seen)) {
      offers = planner.offers(connection.settings().memoryBytes(), attempt.keepsColumns());
    }
    while (true) {
      history.keep(offers);
      TryChoice choice = choice(offers, seen);
      Step step = request.original() == null ? choice.likelyWinner() : choice.next();
      if (step.route() == Route.NATIVE) {
        throw yieldTo(step, offers, seen);
      }
      try {
        Decision why = Decision.of(step.route(), step.kind(), choice.describe(step));
        limit = step.limit() + Warmup.slack();
        return planner.plan(why, offers);
      } catch (Declined noSql) {
        if (step.route() != Route.PUSHDOWN || !offers.byRoute().containsKey(Route.MEMORY)) {
          throw noSql;
        }
        offers = offers.without(Route.PUSHDOWN);
      }
    }
  }

  /** Real times need no prices, which would cost a new literal more round trips. */
  private boolean isSettled(Step step, RunTimes.Evidence seen) {
    return stopped.isEmpty() && seen.own().containsKey(step.route());
  }

  private Declined yieldTo(Step step, Offers offers, RunTimes.Evidence seen) {
    for (Route route : offers.byRoute().keySet()) {
      Declined failure = history.times.backoffOf(route).recent();
      if (failure != null && !step.isLimited()) {
        return failure;
      }
    }
    screened = true;
    planned = step;
    RunTimes.Time database = seen.database();
    return new Declined(
        Code.YIELD,
        "the database is likely to be faster",
        database == null ? null : "it took " + Formats.millis(database.nanos()));
  }

  /** Runs the plan that was chosen, which yields if it passes its limit. */
  Outcome.Answered run(RouteAttempt attempt, StatementPlan plan, Request.ResultStatements results)
      throws SQLException {
    Route route = plan.decision().route();
    screened = true;
    Outcome.Answered answer =
        attempt.within(limit, () -> attempt.run(plan, results), nanos -> overran(route, nanos));
    // A process's first takeover is mostly class loading, which must not count against its route.
    if (Warmup.slack() == 0) {
      history.runs.ranOn(route, (double) (System.nanoTime() - turnBegan), false);
    }
    if (route == Route.MEMORY) {
      history.runs.read(attempt.trace.fetchedRows(), stopped.containsKey(Route.NATIVE));
    }
    history.needsScreening =
        facts != null ? facts.effects() != Effects.NONE : history.needsScreening;
    return answer;
  }

  private Declined overran(Route route, long nanos) {
    stopped.put(route, (double) nanos);
    history.runs.ranOn(route, (double) nanos, true);
    return new Declined(Code.YIELD, "a route ran past its deadline", route.toString());
  }

  void ranNatively(long nanos, boolean wasStopped) {
    history.runs.ranNatively(this, (double) nanos, wasStopped);
  }

  /** Why the database has the statement, where Connex has not declined it. */
  Decision forDatabase(Turn turn) {
    LocalPrice price = history.localPrice();
    if (turn == Turn.ANSWERED && (price == null || price.mayGain())) {
      return Decision.of(Route.NATIVE, "the database answered in time");
    }
    boolean keyed = price != null && !price.mayGain();
    return Decision.of(Route.NATIVE, keyed ? KEYED : "the database is quick at this statement");
  }

  /** What the next run would do, for EXPLAIN CONNEX. */
  Forecast forecast(ParsedStatement statement) throws SQLException {
    factsOf(statement);
    RunTimes.Evidence seen = history.runs.evidenceFor(this);
    Step first = nextStep(statement, seen);
    RunTimes.Time database = seen.database();
    boolean repeats = database != null && !database.stopped() && database.runs() > 1;
    turnBegan = System.nanoTime();
    return new Forecast(first, first.route() != Route.NATIVE || (repeats && first.isLimited()));
  }

  /**
   * The first step of a run.
   *
   * @param byTimes whether real times say where the run will end, so that estimates need not
   */
  record Forecast(Step first, boolean byTimes) {}
}
