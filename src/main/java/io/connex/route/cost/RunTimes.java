package io.connex.route.cost;

import io.connex.route.common.Route;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The whole, real times of one statement shape on each route, in nanoseconds. The database's are
 * kept for each set of values, since one heavy value must not decide for the others. A route's
 * times age while it is not taken, so that a loser is tried again.
 */
public final class RunTimes {
  /** No route of Connex's beats a run this short, so its values need not be told apart. */
  public static final double QUICK = 4e6;

  private static final long ANY_QUICK_VALUES = 0;
  private static final int MAX_VALUES = 64;

  /** The latest so many sets of values speak for a new one. */
  private static final int WITNESSES = 8;

  private static final int SAMPLES = 3;
  private static final int FIRST_LIFE = 40;
  private static final int LONGEST_LIFE = 1280;

  /** Values for which Connex reads this many times fewer rows may be light for the database too. */
  private static final double FAR_FEWER_ROWS = 4;

  /**
   * What is known of one route.
   *
   * @param stopped whether it takes longer than that, by an unknown amount
   * @param runs how many runs show it
   */
  public record Time(double nanos, boolean stopped, int runs) {}

  /**
   * The times as of one moment, for one set of values.
   *
   * @param sameValues whether the database's time is that of these very values
   * @param slowest the longest that the database took for any values; infinite if it was stopped
   */
  public record Evidence(
      @Nullable Time database, boolean sameValues, double slowest, Map<Route, Time> own) {}

  private record Sample(double nanos, boolean stopped, long run) {}

  private final Map<Long, List<Sample>> byValues = new LinkedHashMap<>();
  private final Map<Route, List<Sample>> byRoute = new EnumMap<>(Route.class);
  private final Map<Route, Integer> lives = new EnumMap<>(Route.class);
  private long runs;
  private long ownRuns;
  private double slowest;
  private long rowsWhenStopped = -1;

  /** Counts a run of the statement, and forgets the times that have grown old. */
  public synchronized void beginRun() {
    runs++;
    if (!byValues.isEmpty() && byValues.values().stream().allMatch(s -> isOld(s, Route.NATIVE))) {
      byValues.clear();
      prolong(Route.NATIVE);
    }
    for (Route route : List.copyOf(byRoute.keySet())) {
      if (isOld(byRoute.getOrDefault(route, List.of()), route)) {
        byRoute.remove(route);
        prolong(route);
      }
    }
  }

  private boolean isOld(List<Sample> samples, Route route) {
    return ageOf(route) - latest(samples).run() > lives.getOrDefault(route, FIRST_LIFE);
  }

  /** The database's times age only while Connex answers, and not by its runs for other values. */
  private long ageOf(Route route) {
    return route == Route.NATIVE ? ownRuns : runs;
  }

  /** A route that keeps losing is tried less and less often. */
  private void prolong(Route route) {
    lives.put(route, Math.min(LONGEST_LIFE, 2 * lives.getOrDefault(route, FIRST_LIFE)));
  }

  public synchronized Evidence evidenceFor(LongSupplier values) {
    Map<Route, Time> own = new EnumMap<>(Route.class);
    byRoute.forEach((route, samples) -> own.put(route, typical(samples)));
    List<Sample> same = slowest < QUICK ? null : byValues.get(values.getAsLong());
    boolean sameValues = same != null && !isOld(same, Route.NATIVE);
    List<Sample> others = new ArrayList<>();
    for (List<Sample> samples : byValues.values()) {
      others.add(latest(samples));
    }
    List<Sample> witnesses =
        same != null && sameValues
            ? same
            : others.subList(Math.max(0, others.size() - WITNESSES), others.size());
    return new Evidence(witnesses.isEmpty() ? null : least(witnesses), sameValues, slowest, own);
  }

  /** Noise only ever adds. If every run was stopped, the longest says the most. */
  private static Time least(List<Sample> samples) {
    Sample quickest = null;
    for (Sample sample : samples) {
      if (!sample.stopped() && (quickest == null || sample.nanos() < quickest.nanos())) {
        quickest = sample;
      }
    }
    if (quickest != null) {
      return new Time(quickest.nanos(), false, samples.size());
    }
    return new Time(latest(sorted(samples)).nanos(), true, samples.size());
  }

  /** The median, since a run that finds its columns cached says little of one that does not. */
  private static Time typical(List<Sample> samples) {
    Sample middle = sorted(samples).get((samples.size() - 1) / 2);
    return new Time(middle.nanos(), middle.stopped(), samples.size());
  }

  public synchronized void ranNatively(LongSupplier values, double nanos, boolean stopped) {
    slowest = stopped ? Double.POSITIVE_INFINITY : Math.max(slowest, nanos);
    addNative(slowest < QUICK ? ANY_QUICK_VALUES : values.getAsLong(), nanos, stopped);
  }

  private void addNative(long values, double nanos, boolean stopped) {
    List<Sample> earlier = byValues.remove(values);
    if (stopped && earlier != null && isOld(earlier, Route.NATIVE)) {
      prolong(Route.NATIVE);
    }
    byValues.put(values, with(earlier, new Sample(nanos, stopped, ownRuns)));
    if (byValues.size() > MAX_VALUES) {
      byValues.remove(byValues.keySet().iterator().next());
    }
  }

  public synchronized void ranOn(Route route, double nanos, boolean stopped) {
    ownRuns++;
    byRoute.put(route, with(byRoute.get(route), new Sample(nanos, stopped, runs)));
  }

  /**
   * Takes note of the rows that a run in memory began with. The database's times for heavier values
   * then no longer speak for new ones.
   */
  public synchronized void read(long rows, boolean afterStop) {
    if (afterStop) {
      rowsWhenStopped = rows;
    } else if (rows * FAR_FEWER_ROWS < rowsWhenStopped) {
      addNative(ANY_QUICK_VALUES, 0, false);
      rowsWhenStopped = -1;
    }
  }

  /** A stopped run voids the finished ones that were shorter; a finished run voids all stopped. */
  private static List<Sample> with(@Nullable List<Sample> earlier, Sample next) {
    List<Sample> samples = new ArrayList<>();
    for (Sample old : earlier == null ? List.<Sample>of() : earlier) {
      if (next.stopped() ? old.stopped() || old.nanos() > next.nanos() : !old.stopped()) {
        samples.add(old);
      }
    }
    samples.add(next);
    return samples.size() > SAMPLES ? samples.subList(1, samples.size()) : samples;
  }

  private static Sample latest(List<Sample> samples) {
    return samples.get(samples.size() - 1);
  }

  private static List<Sample> sorted(List<Sample> samples) {
    return samples.stream().sorted(Comparator.comparingDouble(Sample::nanos)).toList();
  }
}
