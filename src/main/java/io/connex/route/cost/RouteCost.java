package io.connex.route.cost;

import io.connex.vocabulary.Fetch;
import java.util.function.Predicate;

/**
 * The cost of answering some blocks on one route. Times are in nanoseconds.
 *
 * @param time on that route
 * @param nativeTime what is expected of the database for the same blocks
 * @param share their part of the whole statement's work
 * @param fetchTime for all fetches, cached or not
 * @param uncachedTime for those that are not cached
 * @param tableTime for those of them that read no aggregate block
 */
public record RouteCost(
    double time,
    double nativeTime,
    double share,
    double joinedRows,
    double fetchedRows,
    double fetchTime,
    double uncachedTime,
    double tableTime) {

  private static final double MOST_TIME_PER_FETCHED_ROW = 150;
  private static final double LEAST_TIME = 2e6;

  public static RouteCost inMemory(BlockEstimate block, Predicate<Fetch> isCached) {
    double all = 0;
    double uncached = 0;
    double tables = 0;
    for (var fetch : block.fetchTimes().entrySet()) {
      all += fetch.getValue();
      double time = isCached.test(fetch.getKey()) ? 0 : fetch.getValue();
      uncached += time;
      tables += fetch.getKey().sql().blocks().isEmpty() ? time : 0;
    }
    return of(block, uncached + block.cost().computeTime(), all, uncached, tables);
  }

  public static RouteCost pushedDown(BlockEstimate block, double scanTime) {
    return of(block, block.sumTime() + scanTime, 0, 0, 0);
  }

  private static RouteCost of(
      BlockEstimate block, double time, double fetchTime, double uncached, double tables) {
    BlockCost cost = block.cost();
    return new RouteCost(
        time,
        block.nativeTime(),
        block.share(),
        cost.joinedRows(),
        cost.fetchedRows(),
        fetchTime,
        uncached,
        tables);
  }

  public RouteCost plus(RouteCost other) {
    return new RouteCost(
        time + other.time,
        nativeTime + other.nativeTime,
        share + other.share,
        joinedRows + other.joinedRows,
        fetchedRows + other.fetchedRows,
        fetchTime + other.fetchTime,
        uncachedTime + other.uncachedTime,
        tableTime + other.tableTime);
  }

  /**
   * The time in memory without the work that outgrows the tables. That is a rough bound, and where
   * it is real the database's join is larger still, so it is no reason to wait for the database.
   */
  public double linearTime() {
    return Math.min(time, tableTime + LEAST_TIME + MOST_TIME_PER_FETCHED_ROW * fetchedRows);
  }

  /** Halfway to the database's time, in orders of magnitude, since either estimate may be wrong. */
  public double patience() {
    return Math.min(nativeTime, Math.max(4 * time, Math.sqrt(time * nativeTime)));
  }

  /** The share of the fetching that would be needed now. */
  public double uncached() {
    return fetchTime == 0 ? 0 : uncachedTime / fetchTime;
  }
}
