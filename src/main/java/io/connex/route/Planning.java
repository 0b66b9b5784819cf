package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.route.cost.Appraisal;
import io.connex.route.cost.FetchTuning;
import io.connex.source.Estimator;
import io.connex.sql.FrontEnd;
import io.connex.sql.syntax.Statement;
import io.connex.sql.translate.BlockPlan;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Plans one execution of a valid statement, from earlier plans where those still hold. */
final class Planning {
  private final Statement statement;
  private final Translations translations;
  private final Translations.Estimates estimates;
  private final Supplier<FrontEnd> newFrontEnd;
  private final Estimator estimator;
  private @Nullable FrontEnd frontEnd;

  Planning(
      Statement statement,
      Translations translations,
      Supplier<FrontEnd> newFrontEnd,
      Estimator estimator) {
    this.statement = statement;
    this.translations = translations;
    this.newFrontEnd = newFrontEnd;
    this.estimator = estimator;
    // Estimates depend on the values of parameters.
    this.estimates =
        statement.hasParameters() ? new Translations.Estimates() : translations.estimates();
  }

  /** Every block that can be answered in memory. */
  StatementPlan forced() {
    BlockSelector.Judge judge =
        (block, plan) ->
            remember(estimates.reducedPlans, block.id(), id -> FetchTuning.apply(plan, estimator));
    return select(judge, true, () -> Decision.of(Route.MEMORY, "connex.route is memory"));
  }

  /** The blocks that are likely to be answered sooner in memory. */
  StatementPlan byCost(RouteChoice choice, CachedColumns cache) {
    BlockSelector.Judge judge =
        (block, plan) -> choice.approve(appraise(block, plan, choice), cache::has);
    return select(judge, false, choice::confirm);
  }

  private Appraisal appraise(SqlText.Block block, BlockPlan plan, RouteChoice choice) {
    return remember(
        estimates.appraisals,
        block.id(),
        id -> Appraisal.of(block, plan, choice.statementTime(), estimator));
  }

  /** Holds no lock while it asks the database, since other connections share the map. */
  private static <T> T remember(Map<Integer, T> known, int block, IntFunction<T> find) {
    T value = known.get(block);
    if (value == null) {
      value = find.apply(block);
      known.put(block, value);
    }
    return value;
  }

  /** Throws the outermost reason if no block is chosen. */
  private StatementPlan select(BlockSelector.Judge judge, boolean forced, Supplier<Decision> why) {
    BlockSelector selector =
        new BlockSelector(block -> translations.planOf(block, this::frontEnd), judge, forced);
    Map<Integer, BlockPlan> blocks = selector.select(statement.text());
    List<Declined> reasons = selector.reasons();
    if (blocks.isEmpty()) {
      throw reasons.stream()
          .filter(reason -> !reason.kind().equals(BlockSelector.ONE_TABLE))
          .findFirst()
          .orElse(reasons.get(0));
    }
    return new StatementPlan(
        statement.text(), blocks, translations.hidesReads(), why.get(), reasons);
  }

  private FrontEnd frontEnd() {
    if (frontEnd == null) {
      frontEnd = newFrontEnd.get();
    }
    return frontEnd;
  }
}
