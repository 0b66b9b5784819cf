package io.connex.route.planner;

import io.connex.route.common.Decision;
import io.connex.route.cost.LocalPrice;
import io.connex.route.cost.ObservedTimes;
import io.connex.route.cost.RouteBackoff;
import io.connex.route.cost.RunTimes;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The times, prices and standing decision of one statement on one database, whichever connection
 * ran it. Under deadlines it is kept by the statement's shape, and under estimates by its text.
 */
public final class StatementHistory {
  private static final long PRICES_HOLD = TimeUnit.MINUTES.toNanos(10);

  public final ObservedTimes times = new ObservedTimes();
  public final RunTimes runs = new RunTimes();

  /** Whether it must be planned before it is stopped: it may have effects, or was declined. */
  public volatile boolean needsScreening;

  /** Whether it runs code that Connex cannot screen. */
  public volatile boolean unstoppable;

  /** Whether the database needed too long just to plan it. */
  public volatile boolean plansSlowly;

  private volatile @Nullable LocalPrice localPrice;
  private volatile @Nullable Offers offers;
  private volatile long pricedAt;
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

  public @Nullable LocalPrice localPrice() {
    return System.nanoTime() - pricedAt < PRICES_HOLD ? localPrice : null;
  }

  /** Null until it has been planned. */
  public @Nullable Offers offers() {
    return offers;
  }

  public void keep(LocalPrice price) {
    pricedAt = System.nanoTime();
    localPrice = price;
  }

  public void keep(Offers latest) {
    offers = latest;
  }

  /** Lets a decision stand for a while, unless the statement turns slow. */
  public void settle(Decision decision, long nanosSpent) {
    standing = new Standing(decision, RouteBackoff.believedUntil(nanosSpent));
  }
}
