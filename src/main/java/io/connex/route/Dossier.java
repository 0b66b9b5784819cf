package io.connex.route;

import io.connex.route.cost.Experience;
import io.connex.route.cost.Setback;
import org.jspecify.annotations.Nullable;

/** What is remembered of one statement on one database, whichever connection ran it. */
final class Dossier {
  final Experience experience = new Experience();
  private volatile @Nullable Standing standing;

  private record Standing(Decision decision, long until) {}

  /** A recent decision for the native route that nothing has spoken against since. */
  @Nullable Decision standingDecision() {
    Standing current = standing;
    return current != null
            && System.nanoTime() - current.until() < 0
            && experience.snapshot().nativeTime().orElse(0) <= current.decision().holdsUpTo()
        ? current.decision()
        : null;
  }

  /** Lets a decision stand for a while, unless the statement turns slow. */
  void settle(Decision decision, long nanosSpent) {
    standing = new Standing(decision, Setback.believedUntil(nanosSpent));
  }
}
