package io.connex.route.cost;

import io.connex.algebra.Declined;
import io.connex.route.common.Route;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** The times that one statement has taken on one database, in nanoseconds. */
public final class ObservedTimes {
  /** A first run in memory also pays for compiling Connex, so only a clear loss counts at once. */
  private static final double CLEAR_LOSS = 4;

  private static final int TRIALS = 3;

  private static final long ESTIMATE_HOLDS = TimeUnit.SECONDS.toNanos(1);

  private record Estimate(double time, long madeAt) {}

  private volatile @Nullable Estimate estimate;
  private double databaseEstimate;
  private final Recent nativeTime = new Recent();
  private final Recent fetchTime = new Recent();
  private final Recent computeTime = new Recent();
  private final Recent pushdownTime = new Recent();
  private final RouteBackoff inMemory = new RouteBackoff();
  private final RouteBackoff pushedDown = new RouteBackoff();

  /** The least of the last few times, since noise only ever adds. */
  private static final class Recent {
    private final double[] times = new double[TRIALS];
    private long count;

    void add(long time) {
      times[(int) (count++ % TRIALS)] = (double) time;
    }

    OptionalDouble least() {
      return Arrays.stream(times).limit(count).min();
    }
  }

  /** The database's estimate for a statement without parameters, asked for again now and then. */
  public double recentEstimate(DoubleSupplier ask) {
    Estimate known = estimate;
    if (known == null || System.nanoTime() - known.madeAt() > ESTIMATE_HOLDS) {
      known = new Estimate(ask.getAsDouble(), System.nanoTime());
      estimate = known;
    }
    return known.time();
  }

  /**
   * Forgets all times if the database now expects another amount of work, as for other parameters.
   */
  public synchronized void calibrate(double expected) {
    if (expected > 2 * databaseEstimate || 2 * expected < databaseEstimate) {
      databaseEstimate = expected;
      nativeTime.count = 0;
      fetchTime.count = 0;
      computeTime.count = 0;
      pushdownTime.count = 0;
    }
  }

  public synchronized void ranNatively(long time) {
    nativeTime.add(time);
  }

  /** A run that was stopped shows only that the statement takes longer than that. */
  public synchronized void wasStoppedAfter(long time) {
    if (time > nativeTime.least().orElse(databaseEstimate)) {
      nativeTime.count = 0;
      nativeTime.add(time);
    }
  }

  /** The fetching counts only if none of it was spared by the cache. */
  public synchronized void ranInMemory(long fetching, long computing, boolean fetchedAll) {
    computeTime.add(computing);
    if (fetchedAll) {
      fetchTime.add(fetching);
    }
  }

  public synchronized void ranPushedDown(long time) {
    pushdownTime.add(time);
  }

  public RouteBackoff backoffOf(Route route) {
    return route == Route.MEMORY ? inMemory : pushedDown;
  }

  public synchronized Snapshot snapshot() {
    return new Snapshot(
        nativeTime.least(),
        pushdownTime.least(),
        computeTime.count,
        computeTime.least().orElse(0),
        fetchTime.least().orElse(0),
        inMemory.recent(),
        pushedDown.recent());
  }

  /** The times as of one moment, with the reason why a route has just failed, if it has. */
  public record Snapshot(
      OptionalDouble nativeTime,
      OptionalDouble pushdownTime,
      long memoryRuns,
      double computeTime,
      double fetchTime,
      @Nullable Declined memoryFailure,
      @Nullable Declined pushdownFailure) {

    /** Whether it has run on one of Connex's own routes. */
    public boolean hasBeenAnswered() {
      return memoryRuns > 0 || pushdownTime.isPresent();
    }

    /**
     * The time on the memory route, once enough runs have shown it.
     *
     * @param uncached the share of the fetching that would be needed now
     * @param rival the time on the route that it is weighed against
     */
    public OptionalDouble memoryTime(double uncached, double rival) {
      double time = computeTime + uncached * fetchTime;
      return memoryRuns >= TRIALS || time > CLEAR_LOSS * rival
          ? OptionalDouble.of(time)
          : OptionalDouble.empty();
    }
  }
}
