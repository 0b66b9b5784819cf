package io.connex.route.cost;

import io.connex.algebra.Declined;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The latest failure of one route on one statement, which is not worth repeating at once. */
public final class RouteBackoff {
  /** A decision stands long enough for the cost of reaching it to be lost in the noise. */
  private static final long PAYBACK = 200;

  private static final long SHORTEST_STAND = TimeUnit.SECONDS.toNanos(1);
  private static final long LONGEST_STAND = TimeUnit.MINUTES.toNanos(1);

  private record Failure(Declined reason, long until) {}

  private volatile @Nullable Failure failure;

  /** The {@link System#nanoTime} until which something that took so long to learn is believed. */
  public static long believedUntil(long nanosSpent) {
    return System.nanoTime()
        + Math.max(SHORTEST_STAND, Math.min(LONGEST_STAND, PAYBACK * nanosSpent));
  }

  public void record(Declined reason, long nanosSpent) {
    failure = new Failure(reason, believedUntil(nanosSpent));
  }

  /** The reason of a recent failure, if there is one. */
  public @Nullable Declined recent() {
    Failure latest = failure;
    return latest != null && System.nanoTime() - latest.until() < 0 ? latest.reason() : null;
  }
}
