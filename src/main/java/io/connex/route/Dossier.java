package io.connex.route;

import io.connex.route.cost.Experience;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What the process remembers of one statement on one database, whichever connection ran it. */
final class Dossier {
  private static final BoundedCache<List<String>, Dossier> ALL =
      new BoundedCache<>(1 << 21, key -> 500 + key.get(1).length());

  /** A decision stands long enough for the cost of reaching it to be lost in the noise. */
  private static final long PAYBACK = 200;

  private static final long SHORTEST_STAND = TimeUnit.SECONDS.toNanos(1);
  private static final long LONGEST_STAND = TimeUnit.MINUTES.toNanos(1);

  final Experience experience = new Experience();
  private volatile @Nullable Standing standing;

  private record Standing(Decision decision, long until, double bound) {}

  static Dossier of(String database, String sql) {
    return ALL.computeIfAbsent(List.of(database, sql), Dossier::new);
  }

  /** A recent decision for the native route that nothing has spoken against since. */
  @Nullable Decision standingDecision() {
    Standing current = standing;
    return current != null
            && System.nanoTime() - current.until() < 0
            && experience.nativeTime().orElse(0) <= current.bound()
        ? current.decision()
        : null;
  }

  /**
   * Lets a decision stand for a while, unless the statement comes to take longer than the bound.
   */
  void settle(Decision decision, long nanosSpent, double bound) {
    long stand = Math.max(SHORTEST_STAND, Math.min(LONGEST_STAND, PAYBACK * nanosSpent));
    standing = new Standing(decision, System.nanoTime() + stand, bound);
  }
}
