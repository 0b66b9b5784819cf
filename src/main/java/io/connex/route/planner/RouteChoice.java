package io.connex.route.planner;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.route.common.Decision;
import io.connex.route.common.Formats;
import io.connex.route.common.Route;
import io.connex.route.cost.ObservedTimes;
import io.connex.route.cost.RouteCost;
import io.connex.sql.syntax.QuickScan;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The choice of route under {@code auto}, as pure functions of estimates and observed times.
 * Nothing here asks the database or reads the clock. Times are in nanoseconds.
 *
 * @param statementTime the database's estimate
 * @param keepsColumns whether columns that memory fetches may serve the next query too
 */
public record RouteChoice(
    ObservedTimes.Snapshot seen, double statementTime, long budget, boolean keepsColumns) {
  /** Planning and a few round trips take about this long, so a quicker statement cannot gain. */
  public static final double LEAST_NATIVE_TIME = 4e6;

  /**
   * The database gets this long to plan a statement. It is the estimate for one that needs more.
   */
  public static final double PLANNER_LIMIT = 250_000_001;

  /** Estimates are rough, and a wrong choice of memory is the one that breaks a promise. */
  private static final double MARGIN = 1.3;

  /** A rewrite must clearly win, since the database plans it with few statistics. */
  private static final double PUSHDOWN_MARGIN = 2;

  /** A first run in memory may lose this much to the JIT compiler, which is held against nobody. */
  private static final double FIRST_RUN = 3e8;

  private static final int MANY_PARAMETERS = 500;

  /** What each parameter adds to a first run on one of Connex's routes. */
  private static final double TIME_PER_PARAMETER = 1e6;

  private static final String QUICK = "the database is quick at this statement";
  private static final String FASTER = "the database is likely to be faster";
  private static final String SLOWER = "the database is likely to be slower";
  private static final String REWRITTEN = "the database is likely to be faster with a rewrite";

  /**
   * Leaves a prepared text with very many parameters unread until it has proved slow. Each of
   * Connex's statements would pay for every parameter again, even the first EXPLAIN.
   */
  public static void requireFewParameters(String sql, ObservedTimes.Snapshot seen) {
    long count = sql.chars().filter(character -> character == '?').count();
    if (count > MANY_PARAMETERS
        && seen.nativeTime().orElse(0) < count * TIME_PER_PARAMETER
        && !seen.hasBeenAnswered()) {
      throw new Declined(Code.COST, "the statement has very many parameters", "" + count);
    }
  }

  /** Declines a statement without rows. The database prices it in full, but runs nothing. */
  public static void requireRows(String sql) {
    if (QuickScan.asksForNoRows(sql)) {
      throw new Declined(Code.COST, QUICK, "it asks for no rows");
    }
  }

  /** Declines a statement that is not worth even translating. */
  public static void requireSlowerThan(double least, double estimate, ObservedTimes.Snapshot seen) {
    double time = seen.nativeTime().orElse(estimate);
    if (time < least) {
      throw new Declined(Code.COST, QUICK, describeNative(time, seen)).upTo(least);
    }
  }

  /** Declines a block that should not be answered in memory. */
  void admitToMemory(RouteCost block, double bytes, double planningTime) {
    if (seen.memoryFailure() != null) {
      throw seen.memoryFailure();
    }
    requireFit(bytes, budget);
    requireMargin(block, planningTime, MARGIN, inMemory(block));
  }

  static void requireFit(double bytes, long budget) {
    if (bytes > budget) {
      throw new Declined(
          Code.RESOURCE,
          "the columns would not fit the memory budget",
          "about " + Formats.round(bytes) + " bytes, and connex.memory is " + budget);
    }
  }

  /** Whether a rewrite that costs at least this could win, and so is worth pricing in full. */
  boolean mayPushDown(RouteCost atLeast, @Nullable RouteCost memory) {
    return seen.pushdownFailure() == null
        && atLeast.time() * PUSHDOWN_MARGIN <= nativeTimeOf(atLeast)
        && !beats(memory, atLeast.time());
  }

  /** Declines a block whose rewrite would gain too little. */
  void admitToPushdown(RouteCost block, @Nullable RouteCost memory, double planningTime) {
    if (seen.pushdownFailure() != null) {
      throw seen.pushdownFailure();
    }
    requireMargin(block, planningTime, PUSHDOWN_MARGIN, "rewritten");
    if (beats(memory, block.time())) {
      throw new Declined(Code.COST, "the memory route is likely to be faster");
    }
  }

  /** The route, from the cost of the blocks that each has admitted; null if it has none. */
  public Decision choose(@Nullable RouteCost memory, @Nullable RouteCost pushdown) {
    Decision otherwise = Decision.of(Route.NATIVE, FASTER);
    if (memory != null) {
      String cached =
          memory.uncached() == 0 ? ", all cached" : memory.uncached() < 1 ? ", partly cached" : "";
      String numbers = compare(memory, memory.time(), inMemory(memory)) + cached;
      otherwise = provedSlow(memory).orElse(Decision.of(Route.MEMORY, SLOWER, numbers));
    }
    if (pushdown == null) {
      return otherwise;
    }
    Optional<Decision> slow = provedSlow(pushdown, seen.pushdownTime(), "pushdown");
    if (slow.isPresent()) {
      return otherwise.upTo(slow.get().holdsUpTo());
    }
    return beats(memory, seen.pushdownTime().orElse(pushdown.time() + rest(pushdown)))
        ? otherwise
        : Decision.of(Route.PUSHDOWN, REWRITTEN, compare(pushdown, pushdown.time(), "rewritten"));
  }

  /** A statement that has run before will run again, and pay for its planning each time. */
  private void requireMargin(RouteCost block, double planningTime, double margin, String how) {
    double inAll = block.time() + (seen.nativeTime().isPresent() ? planningTime : 0);
    if (inAll * margin > nativeTimeOf(block)) {
      throw new Declined(Code.COST, FASTER, compare(block, inAll, how))
          .upTo(inAll * margin / block.share());
    }
  }

  private Optional<Decision> provedSlow(RouteCost memory) {
    return provedSlow(
        memory, seen.memoryTime(memory.uncached(), wholeNativeTime(memory)), "memory");
  }

  /** The decision against a route whose earlier runs were no faster than the database. */
  private Optional<Decision> provedSlow(RouteCost cost, OptionalDouble took, String route) {
    // An observed time may be that of one run on cold buffers; an estimate is often too low.
    double margin = seen.nativeTime().isPresent() ? MARGIN : 1;
    if (took.isEmpty() || took.getAsDouble() * margin <= wholeNativeTime(cost)) {
      return Optional.empty();
    }
    String numbers =
        "%s, and %s took %s"
            .formatted(
                describeNative(wholeNativeTime(cost), seen),
                route,
                Formats.millis(took.getAsDouble()));
    return Optional.of(
        Decision.of(Route.NATIVE, FASTER, numbers).upTo(took.getAsDouble() * margin));
  }

  /** Whether memory beats a rewrite's time. A close race goes to it, if its columns are kept. */
  private boolean beats(@Nullable RouteCost memory, double rival) {
    return memory != null
        && provedSlow(memory).isEmpty()
        && seen.memoryTime(memory.uncached(), rival + FIRST_RUN)
                .orElse(memory.time() + rest(memory))
            < (keepsColumns ? PUSHDOWN_MARGIN : 1) * rival;
  }

  /** The time of what the statement does besides these blocks. */
  private double rest(RouteCost blocks) {
    return statementTime * Math.max(0, 1 - blocks.share());
  }

  private double wholeNativeTime(RouteCost blocks) {
    return seen.nativeTime().orElse(blocks.nativeTime() + rest(blocks));
  }

  private double nativeTimeOf(RouteCost blocks) {
    OptionalDouble whole = seen.nativeTime();
    return whole.isPresent() ? whole.getAsDouble() * blocks.share() : blocks.nativeTime();
  }

  private static String inMemory(RouteCost blocks) {
    return "in memory for about " + Formats.round(blocks.fetchedRows()) + " fetched rows";
  }

  private String compare(RouteCost blocks, double own, String how) {
    return "%s for about %s joined rows, against about %s %s"
        .formatted(
            describeNative(nativeTimeOf(blocks), seen),
            Formats.round(blocks.joinedRows()),
            Formats.millis(own),
            how);
  }

  private static String describeNative(double time, ObservedTimes.Snapshot seen) {
    return (seen.nativeTime().isPresent() ? "it took " : "it should take about ")
        + Formats.millis(time);
  }
}
