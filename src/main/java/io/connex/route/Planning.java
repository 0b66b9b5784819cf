package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.route.cost.Appraisal;
import io.connex.route.cost.FetchTuning;
import io.connex.route.cost.PushdownCost;
import io.connex.source.Estimator;
import io.connex.sql.FrontEnd;
import io.connex.sql.syntax.Statement;
import io.connex.sql.translate.BlockPlan;
import io.connex.sql.translate.Outlet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plans one execution of a valid statement, from earlier plans where those still hold. */
final class Planning {
  private final Statement statement;
  private final Translations translations;
  private final Translations.Estimates estimates;
  private final Supplier<FrontEnd> newFrontEnd;
  private final Estimator estimator;
  private final Compilation compilation;

  /** Whether the database can finish many groups a batch at a time. */
  private final boolean batches;

  /** A refusal is kept too, since the database may take no more questions after one. */
  private @Nullable Declinable<FrontEnd> frontEnd;

  Planning(
      Statement statement,
      Translations translations,
      Supplier<FrontEnd> newFrontEnd,
      Estimator estimator,
      Compilation compilation,
      boolean batches) {
    this.batches = batches;
    this.compilation = compilation;
    this.statement = statement;
    this.translations = translations;
    this.newFrontEnd = newFrontEnd;
    this.estimator = estimator;
    // Estimates depend on the values of parameters.
    this.estimates =
        statement.hasParameters() ? new Translations.Estimates() : translations.estimates();
  }

  /** Every block that can be answered on a route. */
  StatementPlan forced(Route route) {
    String reason =
        statement.asksProvenance()
            ? "the statement asks for provenance"
            : "connex.route is " + route;
    Supplier<Decision> why = () -> Decision.of(route, reason);
    if (route == Route.PUSHDOWN) {
      return compile(select(this::checkPushdown, true, why));
    }
    BlockSelector.Judge judge =
        (block, plan) ->
            remember(estimates.reducedPlans, block.id(), id -> FetchTuning.apply(plan, estimator));
    return select(judge, true, why);
  }

  /** The blocks that Connex is likely to answer sooner, on the better of its routes. */
  StatementPlan byCost(RouteChoice choice, CachedColumns cache) {
    BlockSelector.Judge forMemory =
        (block, plan) -> choice.approve(appraise(block, plan, choice), cache::has);
    BlockSelector.Judge forPushdown = (block, plan) -> approvePushdown(block, plan, choice);
    Declinable<StatementPlan> inMemory =
        Declinable.of(() -> select(forMemory, false, choice::confirm));
    try {
      return compile(select(forPushdown, false, choice::confirmPushdown));
    } catch (Declined noGain) {
      return inMemory.get();
    }
  }

  private BlockPlan approvePushdown(SqlText.Block block, BlockPlan plan, RouteChoice choice) {
    choice.approvePushdown(
        appraise(block, plan, choice),
        () ->
            remember(estimates.scanTimes, block.id(), id -> PushdownCost.ofScans(plan, estimator)));
    return checkPushdown(block, plan);
  }

  private BlockPlan checkPushdown(SqlText.Block block, BlockPlan plan) {
    return remember(estimates.pushedPlans, block.id(), id -> compilation.check(plan));
  }

  private StatementPlan compile(StatementPlan plan) {
    List<Integer> blocks = List.copyOf(plan.blocks().keySet());
    return plan.withPushdown(
        remember(estimates.rewrites, blocks, ids -> compilation.statementOf(plan)));
  }

  private Appraisal appraise(SqlText.Block block, BlockPlan plan, RouteChoice choice) {
    return remember(
        estimates.appraisals,
        block.id(),
        id ->
            Appraisal.of(
                block,
                batches && Outlet.of(statement, id, plan).isPresent(),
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

  /** Throws the outermost reason if no block is chosen. */
  private StatementPlan select(BlockSelector.Judge judge, boolean forced, Supplier<Decision> why) {
    BlockSelector selector =
        new BlockSelector(
            block -> translations.planOf(block, this::frontEnd),
            judge,
            forced,
            block -> statement.block(block).asksProvenance());
    Map<Integer, BlockPlan> blocks = selector.select(statement.text());
    if (blocks.isEmpty()) {
      throw selector.mainReason();
    }
    return new StatementPlan(
        statement.text(), blocks, translations.hidesReads(), why.get(), selector.reasons(), null);
  }

  private FrontEnd frontEnd() {
    if (frontEnd == null) {
      frontEnd = Declinable.of(newFrontEnd);
    }
    return frontEnd.get();
  }
}
