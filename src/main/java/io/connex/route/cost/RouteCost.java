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
 */
public record RouteCost(
    double time,
    double nativeTime,
    double share,
    double joinedRows,
    double fetchedRows,
    double fetchTime,
    double uncachedTime) {

  public static RouteCost inMemory(BlockEstimate block, Predicate<Fetch> isCached) {
    double all = 0;
    double uncached = 0;
    for (var fetch : block.fetchTimes().entrySet()) {
      all += fetch.getValue();
      uncached += isCached.test(fetch.getKey()) ? 0 : fetch.getValue();
    }
    return of(block, uncached + block.cost().computeTime(), all, uncached);
  }

  public static RouteCost pushedDown(BlockEstimate block, double scanTime) {
    return of(block, block.sumTime() + scanTime, 0, 0);
  }

  private static RouteCost of(BlockEstimate block, double time, double fetchTime, double uncached) {
    BlockCost cost = block.cost();
    return new RouteCost(
        time,
        block.nativeTime(),
        block.share(),
        cost.joinedRows(),
        cost.fetchedRows(),
        fetchTime,
        uncached);
  }

  public RouteCost plus(RouteCost other) {
    return new RouteCost(
        time + other.time,
        nativeTime + other.nativeTime,
        share + other.share,
        joinedRows + other.joinedRows,
        fetchedRows + other.fetchedRows,
        fetchTime + other.fetchTime,
        uncachedTime + other.uncachedTime);
  }

  /** The share of the fetching that would be needed now. */
  public double uncached() {
    return fetchTime == 0 ? 0 : uncachedTime / fetchTime;
  }
}
