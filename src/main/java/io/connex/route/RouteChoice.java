package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.catalog.Fetch;
import io.connex.route.cost.Appraisal;
import io.connex.route.cost.Experience;
import io.connex.sql.syntax.QuickScan;
import io.connex.sql.translate.BlockPlan;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;

/** Weighs the routes for one execution under {@code auto}. Times are in nanoseconds. */
final class RouteChoice {
  /** Planning and a few round trips take about this long, so a quicker statement cannot gain. */
  private static final double LEAST_NATIVE_TIME = 4e6;

  /** Estimates are rough, and a wrong choice of memory is the one that breaks a promise. */
  private static final double MARGIN = 1.3;

  /** A rewrite must clearly win, since the database plans it with few statistics. */
  private static final double PUSHDOWN_MARGIN = 2;

  /** What a first run in memory may lose to the JIT compiler, without speaking for a rewrite. */
  private static final double FIRST_RUN = 3e8;

  private static final int MANY_PARAMETERS = 500;

  /** What each parameter adds to a first run on one of Connex's routes. */
  private static final double TIME_PER_PARAMETER = 1e6;

  private static final String QUICK = "the database is quick at this statement";
  private static final String FASTER = "the database is likely to be faster";
  private static final String SLOWER = "the database is likely to be slower";

  private static final String REWRITTEN = "the database is likely to be faster with a rewrite";

  private final Experience experience;
  private final double statementTime;
  private final long budget;
  private final Tally memory = new Tally();
  private final Tally pushdown = new Tally();
  private double memoryBonus = PUSHDOWN_MARGIN;
  private double fetchedRows;
  private boolean memoryConfirmed;
  private double allFetchTime;
  private double neededFetchTime;
  private double bound = Double.POSITIVE_INFINITY;
  private final long began = System.nanoTime();
  private boolean plansSlowly;

  /** The blocks approved for one route, added up. */
  private final class Tally {
    double joinedRows;
    double nativeTime;
    double share;
    double ownTime;

    /** Takes a block on, unless the database is about as fast by itself. */
    void add(Appraisal block, double time, double margin, String how) {
      double natively = nativeTimeOf(block);
      double inAll = time + recurringPlanningTime();
      if (inAll * margin > natively) {
        bound = Math.min(bound, inAll * margin / block.share());
        throw new Declined(
            Code.COST, FASTER, compare(block.cost().joinedRows(), natively, inAll, how));
      }
      joinedRows += block.cost().joinedRows();
      nativeTime += natively;
      share += block.share();
      ownTime += time;
    }

    /** The time of what the statement does besides these blocks. */
    double rest() {
      return statementTime * Math.max(0, 1 - share);
    }

    /** Declines a route whose earlier runs were no faster than the database. */
    void requireGain(OptionalDouble seen, String route) {
      // An observed time may be that of one run on cold buffers; an estimate is often too low.
      double margin = experience.nativeTime().isPresent() ? MARGIN : 1;
      if (seen.isPresent() && seen.getAsDouble() * margin > wholeNativeTime()) {
        bound = Math.min(bound, seen.getAsDouble() * margin);
        String took = Figures.millis(seen.getAsDouble());
        throw new Declined(
            Code.COST,
            FASTER,
            describeNative(wholeNativeTime()) + ", and " + route + " took " + took);
      }
    }

    double wholeNativeTime() {
      return experience.nativeTime().orElse(nativeTime + rest());
    }
  }

  /** The statement's time is the database's estimate. */
  RouteChoice(Experience experience, double statementTime, long budget) {
    this.experience = experience;
    this.statementTime = statementTime;
    this.budget = budget;
    experience.calibrate(statementTime);
  }

  /**
   * Leaves a prepared text with very many parameters unread until it has proved slow. Each of
   * Connex's statements would pay for every parameter again, even the first EXPLAIN.
   */
  static void requireFewParameters(String sql, Experience experience) {
    long count = sql.chars().filter(character -> character == '?').count();
    if (count > MANY_PARAMETERS
        && experience.nativeTime().orElse(0) < count * TIME_PER_PARAMETER
        && !experience.hasBeenAnswered()) {
      throw new Declined(Code.COST, "the statement has very many parameters", "" + count);
    }
  }

  double statementTime() {
    return statementTime;
  }

  /** The native time above which what was declined for its cost deserves another look. */
  double bound() {
    return bound;
  }

  /** Declines a statement without rows. The database prices it in full, but runs nothing. */
  static void requireRows(String sql) {
    if (QuickScan.asksForNoRows(sql)) {
      throw new Declined(Code.COST, QUICK, "it asks for no rows");
    }
  }

  /** Declines a statement that is not worth even translating. */
  void requireSlow() {
    requireSlowerThan(LEAST_NATIVE_TIME);
  }

  /** Takes the time that a statement must need where each question to the database is slow. */
  void requireWorthPlanning(double least) {
    plansSlowly = least > 0;
    requireSlowerThan(least);
  }

  /**
   * Says that no columns of this database are kept, so that memory has no later gain to hope for.
   */
  void expectNoCache() {
    memoryBonus = 1;
  }

  /** A statement that has run before will run again, and pay for its planning each time. */
  private double recurringPlanningTime() {
    return plansSlowly && experience.nativeTime().isPresent() ? System.nanoTime() - began : 0;
  }

  private void requireSlowerThan(double least) {
    double time = experience.nativeTime().orElse(statementTime);
    if (time < least) {
      bound = least;
      throw new Declined(Code.COST, QUICK, describeNative(time));
    }
  }

  /** The plan for a block, or {@link Declined} if the database should have it. */
  BlockPlan approve(Appraisal block, Predicate<Fetch> isCached) {
    experience.memorySetback().requireNone();
    if (block.cost().bytes() > budget) {
      throw new Declined(
          Code.RESOURCE,
          "the columns would not fit the memory budget",
          "about "
              + Figures.round(block.cost().bytes())
              + " bytes, and connex.memory is "
              + budget);
    }
    double needed = 0;
    double all = 0;
    for (Map.Entry<Fetch, Double> fetch : block.fetchTimes().entrySet()) {
      all += fetch.getValue();
      needed += isCached.test(fetch.getKey()) ? 0 : fetch.getValue();
    }
    double rows = block.cost().fetchedRows();
    memory.add(block, needed + block.cost().computeTime(), MARGIN, inMemory(rows));
    fetchedRows += rows;
    allFetchTime += all;
    neededFetchTime += needed;
    return block.plan();
  }

  /** The decision for the approved blocks, unless earlier runs in memory speak against it. */
  Decision confirm() {
    memory.requireGain(experience.memoryTime(uncached(), memory.wholeNativeTime()), "memory");
    memoryConfirmed = true;
    String numbers =
        compare(memory.joinedRows, memory.nativeTime, memory.ownTime, inMemory(fetchedRows));
    String cached = uncached() == 0 ? ", all cached" : uncached() < 1 ? ", partly cached" : "";
    return new Decision(Route.MEMORY, SLOWER, SLOWER + ": " + numbers + cached);
  }

  /** Declines a block whose rewrite would gain too little. Scans are priced only if need be. */
  void approvePushdown(Appraisal block, DoubleSupplier scans) {
    double sums = block.sumTime();
    experience.pushdownSetback().requireNone();
    boolean hopeless = sums * PUSHDOWN_MARGIN > nativeTimeOf(block) || memoryBeats(sums);
    double time = hopeless ? sums : sums + scans.getAsDouble();
    pushdown.add(block, time, PUSHDOWN_MARGIN, "rewritten");
    requireLead(time);
  }

  /** The same as {@link #confirm}, after which it must be called, for the pushdown route. */
  Decision confirmPushdown() {
    OptionalDouble seen = experience.pushdownTime();
    pushdown.requireGain(seen, "pushdown");
    requireLead(seen.orElse(pushdown.ownTime + pushdown.rest()));
    String numbers =
        compare(pushdown.joinedRows, pushdown.nativeTime, pushdown.ownTime, "rewritten");
    return new Decision(Route.PUSHDOWN, REWRITTEN, REWRITTEN + ": " + numbers);
  }

  private void requireLead(double time) {
    if (memoryBeats(time)) {
      throw new Declined(Code.COST, "the memory route is likely to be faster");
    }
  }

  /** A close race goes to memory, if its columns may serve the next query too. */
  private boolean memoryBeats(double rival) {
    double expected = memory.ownTime + memory.rest();
    return memoryConfirmed
        && experience.memoryTime(uncached(), rival + FIRST_RUN).orElse(expected)
            < memoryBonus * rival;
  }

  private double uncached() {
    return allFetchTime == 0 ? 0 : neededFetchTime / allFetchTime;
  }

  private double nativeTimeOf(Appraisal block) {
    OptionalDouble seen = experience.nativeTime();
    return seen.isPresent() ? seen.getAsDouble() * block.share() : block.nativeTime();
  }

  private static String inMemory(double rows) {
    return "in memory for about " + Figures.round(rows) + " fetched rows";
  }

  private String compare(double joined, double natively, double own, String how) {
    return "%s for about %s joined rows, against about %s %s"
        .formatted(describeNative(natively), Figures.round(joined), Figures.millis(own), how);
  }

  private String describeNative(double time) {
    return (experience.nativeTime().isPresent() ? "it took " : "it should take about ")
        + Figures.millis(time);
  }
}
