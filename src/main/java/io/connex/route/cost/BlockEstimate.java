package io.connex.route.cost;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.route.rewrite.FetchTuning;
import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The estimates for one block. Times are in nanoseconds.
 *
 * @param plan with its fetches tuned
 * @param share the block's part of the whole statement's work, by the database's estimate
 * @param nativeTime the greater of that estimate and Connex's own
 * @param sumTime for a rewritten statement, less its scans, which would take more questions to
 *     price
 */
public record BlockEstimate(
    BlockPlan plan,
    BlockCost cost,
    Map<Fetch, Double> fetchTimes,
    double share,
    double nativeTime,
    double sumTime) {

  /** A database prices a LIMIT as its share of an even join, which under skew is too little. */
  private static final double EARLY_STOP_DOUBT = 4;

  /**
   * The statement's time is the database's estimate for all of it.
   *
   * @param whole whether the block's groups go to the caller one by one
   */
  public static BlockEstimate of(
      SqlText.Block block,
      boolean whole,
      BlockPlan given,
      SqlText statement,
      double statementTime,
      Estimator estimator) {
    BlockPlan plan = FetchTuning.apply(given, estimator);
    List<PassProfile> passes = PassProfile.allOf(given, estimator);
    // A block may get another plan by itself than in its statement.
    Set<String> summedFirst = estimator.tablesSummedFirst(statement);
    plan.fetches().forEach(fetch -> requireSamePlan(fetch, summedFirst, estimator));
    BlockCost cost = BlockCost.of(given, passes, plan, whole, summedFirst, estimator);
    double alone = Math.max(1, estimator.timeOf(block.original()));
    // The database may push an outer filter or LIMIT into the block, and so do only part of it.
    double done = Math.min(1, Math.max(1, statementTime) / alone);
    double joining = cost.joinedRows() * estimator.timePerJoinedRow();
    double needed =
        OutputRowEstimate.stopsEarly(given) ? Math.min(joining, EARLY_STOP_DOUBT * alone) : joining;
    double time = done * Math.max(alone, needed);
    return new BlockEstimate(
        plan,
        cost,
        fetchTimesOf(plan, estimator),
        Math.min(1, alone / statementTime),
        time,
        PushdownCost.ofSums(passes, estimator));
  }

  /** The same without the database's plan for the join, which can take it seconds to find. */
  public static BlockEstimate ofTables(boolean whole, BlockPlan given, Estimator estimator) {
    BlockPlan plan = FetchTuning.apply(given, estimator);
    List<PassProfile> passes = PassProfile.allOf(given, estimator);
    BlockCost cost = BlockCost.of(given, passes, plan, whole, Set.of(), estimator);
    return new BlockEstimate(
        plan,
        cost,
        fetchTimesOf(plan, estimator),
        1,
        cost.joinedRows() * estimator.timePerJoinedRow(),
        PushdownCost.ofSums(passes, estimator));
  }

  /** The same, where the database is known to need at least this long. */
  public BlockEstimate atLeast(double time) {
    return new BlockEstimate(plan, cost, fetchTimes, share, nativeTime + time, sumTime);
  }

  /**
   * The same for one of the blocks that stand for the subqueries of a statement, taken to be all
   * its work.
   */
  public BlockEstimate oneOf(int blocks, double statementTime) {
    double time = Math.max(nativeTime, statementTime / blocks);
    return new BlockEstimate(plan, cost, fetchTimes, 1.0 / blocks, time, sumTime);
  }

  private static Map<Fetch, Double> fetchTimesOf(BlockPlan plan, Estimator estimator) {
    Map<Fetch, Double> times = new LinkedHashMap<>();
    plan.fetches().forEach(fetch -> times.put(fetch, estimator.estimate(fetch).nanos()));
    return times;
  }

  /** A subquery that is quick within its statement may fan out when it is fetched by itself. */
  private static void requireSamePlan(Fetch fetch, Set<String> summedFirst, Estimator estimator) {
    for (String table : fetch.table() == null ? summedFirst : Set.<String>of()) {
      if (fetch.tablesRead().stream().anyMatch(table::equalsIgnoreCase)
          && !estimator.tablesSummedFirst(fetch.sql()).contains(table)) {
        throw new Declined(
            Code.COST, "the database has a better plan for a subquery within its statement");
      }
    }
  }
}
