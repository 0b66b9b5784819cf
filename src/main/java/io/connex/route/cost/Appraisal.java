package io.connex.route.cost;

import io.connex.catalog.Fetch;
import io.connex.catalog.SqlText;
import io.connex.source.Estimator;
import io.connex.sql.translate.BlockPlan;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * All that was estimated of one block. Times are in nanoseconds.
 *
 * @param plan with its fetches tuned
 * @param share the block's part of the whole statement's work, by the database's estimate
 * @param nativeTime the greater of that estimate and Connex's own
 */
public record Appraisal(
    BlockPlan plan,
    BlockCost cost,
    Map<Fetch, Double> fetchTimes,
    double share,
    double nativeTime) {

  /** The statement's time is the database's estimate for all of it. */
  public static Appraisal of(
      SqlText.Block block, BlockPlan given, double statementTime, Estimator estimator) {
    BlockPlan plan = FetchTuning.apply(given, estimator);
    Map<Fetch, Double> fetchTimes = new LinkedHashMap<>();
    plan.fetches().forEach(fetch -> fetchTimes.put(fetch, estimator.estimate(fetch).time()));
    BlockCost cost = BlockCost.of(given, plan, estimator);
    double alone = Math.max(1, estimator.timeOf(block.original()));
    // The database may push an outer filter or LIMIT into the block, and so do only part of it.
    double done = Math.min(1, Math.max(1, statementTime) / alone);
    double time = done * Math.max(alone, cost.joinedRows() * estimator.timePerJoinedRow());
    return new Appraisal(plan, cost, fetchTimes, Math.min(1, alone / statementTime), time);
  }
}
