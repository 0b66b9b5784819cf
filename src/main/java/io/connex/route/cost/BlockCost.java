package io.connex.route.cost;

import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import java.util.List;
import java.util.Set;

/**
 * The work behind one block, natively and in memory. Times are in nanoseconds.
 *
 * @param joinedRows what the database would aggregate
 * @param computeTime for the engine and the finish, once the columns are in memory
 * @param bytes a lower bound on the memory needed
 */
public record BlockCost(double joinedRows, double fetchedRows, double computeTime, double bytes) {
  private static final double TIME_PER_TUPLE = 6;
  private static final double TIME_PER_SENT_GROUP = 500;
  private static final double TIME_PER_BLOCK = 1_500_000;

  /** The join is sized on the whole tables, whose statistics are known; the reading, as reduced. */
  static BlockCost of(
      BlockPlan plan,
      List<PassProfile> passes,
      BlockPlan reduced,
      boolean whole,
      Set<String> summedFirst,
      Estimator estimator) {
    double joinedRows =
        passes.stream()
            .mapToDouble(pass -> pass.joinedRowsAfterSumming(summedFirst))
            .max()
            .orElse(0);
    double tuples = passes.stream().mapToDouble(PassProfile::tuples).sum();
    double groups = passes.stream().mapToDouble(PassProfile::groups).max().orElse(0);
    double fetchedRows = 0;
    double bytes = 0;
    for (Fetch fetch : reduced.fetches()) {
      double rows = estimator.estimate(fetch).rows();
      fetchedRows += rows;
      bytes += 4 * rows * fetch.fields().size();
    }
    double wholeRows =
        1 + plan.fetches().stream().mapToDouble(f -> estimator.estimate(f).rows()).sum();
    double sent = OutputRowEstimate.sent(plan, groups, whole);
    double time =
        TIME_PER_BLOCK
            + estimator.timePerBlock()
            + TIME_PER_TUPLE * tuples * Math.min(1, fetchedRows / wholeRows)
            + TIME_PER_SENT_GROUP * sent;
    return new BlockCost(joinedRows, fetchedRows, time, bytes);
  }
}
