package io.connex.route.planner;

import io.connex.algebra.Declined;
import io.connex.route.common.Decision;
import io.connex.route.common.Declinable;
import io.connex.route.common.Route;
import io.connex.route.cost.BlockEstimate;
import io.connex.route.cost.PushdownCost;
import io.connex.route.cost.RouteCost;
import io.connex.route.rewrite.FetchTuning;
import io.connex.source.Estimator;
import io.connex.sql.FrontEnd;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.block.StreamableOutput;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans one execution of a valid statement, from earlier plans where those still hold. */
public final class StatementPlanner {
  private final ParsedStatement statement;
  private final CachedPlans plans;
  private final CachedPlans.Estimates estimates;
  private final Supplier<FrontEnd> newFrontEnd;
  private final Estimator estimator;
  private final PushdownCompiler compiler;

  /** Whether the database can finish many groups a batch at a time. */
  private final boolean batches;

  private final Predicate<Fetch> isCached;

  /** How long planning has taken so far, where the database is slow enough for that to count. */
  private final DoubleSupplier planningTime;

  /** A refusal is kept too, since the database may take no more questions after one. */
  private @Nullable Declinable<FrontEnd> frontEnd;

  public StatementPlanner(
      ParsedStatement statement,
      CachedPlans plans,
      Supplier<FrontEnd> newFrontEnd,
      Estimator estimator,
      PushdownCompiler compiler,
      boolean batches,
      Predicate<Fetch> isCached,
      DoubleSupplier planningTime) {
    this.isCached = isCached;
    this.planningTime = planningTime;
    this.batches = batches;
    this.compiler = compiler;
    this.statement = statement;
    this.plans = plans;
    this.newFrontEnd = newFrontEnd;
    this.estimator = estimator;
    // Estimates depend on the values of parameters.
    this.estimates = statement.hasParameters() ? new CachedPlans.Estimates() : plans.estimates();
  }

  /**
   * The blocks that each route would answer, and their cost there; null if it would answer none.
   */
  public record Priced(
      BlockSelector.Selection forMemory,
      @Nullable RouteCost inMemory,
      BlockSelector.Selection forPushdown,
      @Nullable RouteCost pushedDown) {}

  /** Every block that can be answered on a route. */
  public StatementPlan forced(Route route) {
    try {
      return rewritten().forcedAsItIs(route);
    } catch (Declined notRewritten) {
      return forcedAsItIs(route);
    }
  }

  /** The planner of the rewritten statement, or {@link Declined} if there is none. */
  private StatementPlanner rewritten() {
    CachedPlans.Rewritten other = plans.rewritten(this::frontEnd);
    return new StatementPlanner(
        other.statement(),
        other.plans(),
        () -> frontEnd().of(other.statement()),
        estimator,
        compiler.of(other.statement()),
        batches,
        isCached,
        planningTime);
  }

  /** This planner, or that of the rewritten statement if its blocks promise more. */
  public StatementPlanner preferred() {
    try {
      StatementPlanner other = rewritten();
      return other.prospect().isBetterThan(prospect()) ? other : this;
    } catch (Declined notRewritten) {
      return this;
    }
  }

  private RewriteProspect prospect() {
    BlockSelector.Selection all = select((block, plan) -> plan, false);
    requireNewBlocks(all);
    RewriteProspect prospect = RewriteProspect.NONE;
    for (Map.Entry<Integer, BlockPlan> block : all.blocks().entrySet()) {
      BlockEstimate estimate = ofTables(block.getKey(), block.getValue());
      boolean grouped =
          isNew(block.getKey()) && !statement.block(block.getKey()).select().distinct();
      if (fansOut(estimate) || grouped) {
        double time = RouteCost.inMemory(estimate, fetch -> false).time();
        prospect = prospect.with(fansOut(estimate), time);
      }
    }
    return prospect;
  }

  private boolean isNew(int block) {
    return statement.newBlocks().contains(block);
  }

  /** The database could run a rewritten subquery far more slowly than the user's own. */
  private void requireNewBlocks(BlockSelector.Selection chosen) {
    if (!chosen.blocks().keySet().containsAll(statement.newBlocks())) {
      throw chosen.mainReason();
    }
  }

  private StatementPlan forcedAsItIs(Route route) {
    Decision why =
        Decision.of(
            route,
            statement.asksProvenance()
                ? "the statement asks for provenance"
                : "connex.route is " + route);
    return planOf(select((block, plan) -> tune(route, block, plan), true), why);
  }

  private BlockPlan tune(Route route, SqlText.Block block, BlockPlan plan) {
    return route == Route.PUSHDOWN
        ? checkPushdown(block, plan)
        : remember(estimates.reducedPlans, block.id(), id -> FetchTuning.apply(plan, estimator));
  }

  /**
   * Prices both routes by the tables alone, or declines if neither can take a block. Where some
   * blocks fan out, the others are left to the database.
   */
  public Offers offers(long budget, boolean keepsColumns) {
    StatementPlanner preferred = preferred();
    try {
      return preferred.offersAsItIs(budget, keepsColumns);
    } catch (Declined notRewritten) {
      return offersAsItIs(budget, keepsColumns);
    }
  }

  private Offers offersAsItIs(long budget, boolean keepsColumns) {
    BlockSelector.Selection all = select((block, plan) -> plan, false);
    boolean anyFansOut =
        all.blocks().entrySet().stream()
            .anyMatch(
                block ->
                    isNew(block.getKey()) || fansOut(ofTables(block.getKey(), block.getValue())));
    Map<Route, Offers.Offer> offers = new EnumMap<>(Route.class);

    Declined reason = all.mainReason();
    for (Route route : List.of(Route.PUSHDOWN, Route.MEMORY)) {
      Map<Integer, RouteCost> costs = new HashMap<>();
      BlockSelector.Judge judge =
          (block, plan) -> {
            BlockEstimate estimate = ofTables(block.id(), plan);
            if (anyFansOut && !isNew(block.id()) && !fansOut(estimate)) {
              throw noFanOut();
            }
            if (route == Route.MEMORY) {
              RouteChoice.requireFit(estimate.cost().bytes(), budget);
            }
            costs.put(
                placeOf(block),
                route == Route.MEMORY
                    ? RouteCost.inMemory(estimate, isCached)
                    : RouteCost.pushedDown(estimate, scanTimeOf(block, plan)));
            return plan;
          };
      BlockSelector.Selection taken = select(judge, false);
      reason = taken.mainReason();
      RouteCost cost = costs.values().stream().reduce(RouteCost::plus).orElse(null);
      if (cost != null
          && Double.isFinite(cost.time())
          && taken.blocks().keySet().containsAll(statement.newBlocks())) {
        double likely = route == Route.MEMORY ? cost.linearTime() : cost.time();
        TryChoice.Price price = new TryChoice.Price(likely, cost.patience());
        offers.put(route, new Offers.Offer(price, Set.copyOf(costs.keySet())));
      }
    }
    if (offers.isEmpty()) {
      throw reason;
    }
    return new Offers(offers, keepsColumns, !statement.newBlocks().isEmpty());
  }

  /** The plan of the offer that a decision takes. */
  public StatementPlan plan(Decision why, Offers offers) {
    return (offers.rewritten() ? rewritten() : this).planAsItIs(why, offers);
  }

  private StatementPlan planAsItIs(Decision why, Offers offers) {
    Set<Integer> offered = Objects.requireNonNull(offers.byRoute().get(why.route())).blocks();
    BlockSelector.Judge judge =
        (block, plan) -> {
          if (!offered.contains(placeOf(block))) {
            throw noFanOut();
          }
          return tune(why.route(), block, plan);
        };
    return planOf(select(judge, false), why);
  }

  private static boolean fansOut(BlockEstimate block) {
    return block.cost().joinedRows() > 2 * block.cost().fetchedRows();
  }

  private static Declined noFanOut() {
    return new Declined(Declined.Code.COST, "a block has little to gain");
  }

  private int placeOf(SqlText.Block block) {
    return statement.allBlocks().indexOf(statement.block(block.id()));
  }

  private double scanTimeOf(SqlText.Block block, BlockPlan plan) {
    return remember(estimates.scanTimes, block.id(), id -> PushdownCost.ofScans(plan, estimator));
  }

  /** The complement of its id keeps it apart from the full estimate. */
  private BlockEstimate ofTables(int block, BlockPlan plan) {
    return remember(
        estimates.blockEstimates,
        ~block,
        key -> BlockEstimate.ofTables(goesToCaller(block, plan), plan, estimator));
  }

  private boolean goesToCaller(int block, BlockPlan plan) {
    return batches && StreamableOutput.of(statement, block, plan).isPresent();
  }

  /** Prices each block on both routes. A rewrite that cannot beat memory is not priced in full. */
  public Priced price(RouteChoice choice) {
    List<RouteCost> inMemory = new ArrayList<>();
    BlockSelector.Selection forMemory =
        select(
            (block, plan) -> {
              BlockEstimate estimate = estimateOf(block, plan, choice);
              RouteCost cost = RouteCost.inMemory(estimate, isCached);
              choice.admitToMemory(cost, estimate.cost().bytes(), planningTime.getAsDouble());
              inMemory.add(cost);
              return estimate.plan();
            },
            false);
    RouteCost memory = inMemory.stream().reduce(RouteCost::plus).orElse(null);
    List<RouteCost> pushedDown = new ArrayList<>();
    BlockSelector.Selection forPushdown =
        select(
            (block, plan) -> {
              BlockEstimate estimate = estimateOf(block, plan, choice);
              RouteCost cost = RouteCost.pushedDown(estimate, 0);
              if (choice.mayPushDown(cost, memory)) {
                cost = RouteCost.pushedDown(estimate, scanTimeOf(block, plan));
              }
              choice.admitToPushdown(cost, memory, planningTime.getAsDouble());
              BlockPlan checked = checkPushdown(block, plan);
              pushedDown.add(cost);
              return checked;
            },
            false);
    return new Priced(
        forMemory, memory, forPushdown, pushedDown.stream().reduce(RouteCost::plus).orElse(null));
  }

  /** The plan for a decision. One for the database is thrown as its reason. */
  public StatementPlan planFor(Decision decision, Priced priced, RouteChoice choice) {
    if (decision.route() == Route.MEMORY) {
      return planOf(priced.forMemory(), decision);
    }
    if (decision.route() == Route.PUSHDOWN) {
      try {
        return planOf(priced.forPushdown(), decision);
      } catch (Declined noSql) {
        return planFor(choice.choose(priced.inMemory(), null), priced, choice);
      }
    }
    Declined reason =
        priced.inMemory() == null
            ? priced.forMemory().mainReason()
            : new Declined(Declined.Code.COST, decision.kind(), decision.detail());
    throw reason.upTo(
        Stream.of(priced.forMemory(), priced.forPushdown())
            .flatMap(selection -> selection.reasons().stream())
            .mapToDouble(Declined::holdsUpTo)
            .reduce(decision.holdsUpTo(), Math::min));
  }

  private BlockPlan checkPushdown(SqlText.Block block, BlockPlan plan) {
    return remember(estimates.pushedPlans, block.id(), id -> compiler.check(plan));
  }

  private BlockEstimate estimateOf(SqlText.Block block, BlockPlan plan, RouteChoice choice) {
    if (isNew(block.id())) {
      return ofTables(block.id(), plan).oneOf(statement.newBlocks().size(), choice.statementTime());
    }
    if (choice.statementTime() == RouteChoice.PLANNER_LIMIT) {
      return ofTables(block.id(), plan).atLeast(RouteChoice.PLANNER_LIMIT);
    }
    return remember(
        estimates.blockEstimates,
        block.id(),
        id ->
            BlockEstimate.of(
                block,
                goesToCaller(id, plan),
                plan,
                statement.original(),
                choice.statementTime(),
                estimator));
  }

  /** Holds no lock while it asks the database, since other connections share the map. */
  private static <K, T> T remember(Map<K, T> known, K key, Function<K, T> find) {
    T value = known.get(key);
    if (value == null) {
      value = find.apply(key);
      known.put(key, value);
    }
    return value;
  }

  private BlockSelector.Selection select(BlockSelector.Judge judge, boolean forced) {
    return new BlockSelector(
            block -> plans.planOf(block, this::frontEnd),
            judge,
            block -> statement.block(block).asksProvenance(),
            statement.newBlocks())
        .select(statement.text(), forced);
  }

  /** Throws the outermost reason if no block is chosen. */
  private StatementPlan planOf(BlockSelector.Selection chosen, Decision why) {
    if (chosen.blocks().isEmpty()) {
      throw chosen.mainReason();
    }
    requireNewBlocks(chosen);
    StatementPlan plan =
        new StatementPlan(
            statement, chosen.blocks(), plans.hidesReads(), why, chosen.reasons(), null);
    if (statement.text().original().has(SqlText.SingleRead.class)) {
      plan.requireSingleReads();
    }
    List<Integer> blocks = List.copyOf(plan.blocks().keySet());
    return why.route() == Route.PUSHDOWN
        ? plan.withPushdown(remember(estimates.rewrites, blocks, ids -> compiler.statementOf(plan)))
        : plan;
  }

  private FrontEnd frontEnd() {
    if (frontEnd == null) {
      frontEnd = Declinable.of(newFrontEnd);
    }
    return frontEnd.get();
  }
}
