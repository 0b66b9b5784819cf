package io.connex.route.planner;

import io.connex.route.common.Decision;
import io.connex.route.cost.ObservedTimes;
import io.connex.route.cost.RouteBackoff;
import org.jspecify.annotations.Nullable;

/**
 * The observed times and the standing decision of one statement on one database, whichever
 * connection ran it.
 */
public final class StatementHistory {
  public final ObservedTimes times = new ObservedTimes();
  private volatile @Nullable Standing standing;

  private record Standing(Decision decision, long until) {}

  /** A recent decision for the native route that nothing has spoken against since. */
  public @Nullable Decision standingDecision() {
    Standing current = standing;
    return current != null
            && System.nanoTime() - current.until() < 0
            && times.snapshot().nativeTime().orElse(0) <= current.decision().holdsUpTo()
        ? current.decision()
        : null;
  }

  /** Lets a decision stand for a while, unless the statement turns slow. */
  public void settle(Decision decision, long nanosSpent) {
    standing = new Standing(decision, RouteBackoff.believedUntil(nanosSpent));
  }
}
