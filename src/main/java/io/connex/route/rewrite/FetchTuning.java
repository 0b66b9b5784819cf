package io.connex.route.rewrite;

import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;

/** The rewrites that make a block's fetches smaller without changing its answer. */
public final class FetchTuning {
  private FetchTuning() {}

  public static BlockPlan apply(BlockPlan plan, Estimator estimator) {
    estimator.prefetch(plan.fetches());
    return PreAggregateFetches.apply(SemiJoinReduction.apply(plan, estimator), estimator);
  }

  /** The statement adds up repeats by itself. */
  public static BlockPlan forPushdown(BlockPlan plan, Estimator estimator) {
    estimator.prefetch(plan.fetches());
    return SemiJoinReduction.apply(plan, estimator);
  }
}
