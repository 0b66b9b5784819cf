package io.connex.it.faults;

import io.connex.route.common.Deadlines;
import io.connex.source.Cancellation;
import java.util.Random;
import java.util.function.DoubleSupplier;

/**
 * Deadlines at random moments, for one thread's statements. Half of them aim at the moment at which
 * a step ends, where a cancel is most likely to hit something else.
 */
final class RandomDeadlines extends Deadlines {
  /** Later steps of an execution keep their real deadlines, so that it ends. */
  private static final int RANDOM_STEPS = 5;

  /** One kind of step: how often it was stopped, and how late it can be. */
  static final class Steps {
    int begun;
    int stopped;
    private double end = 2e6;

    /** The estimate settles where a deadline is as likely to stop the step as to miss it. */
    private void adjust(boolean wasStopped) {
      end = Math.max(1e5, Math.min(30e6, wasStopped ? end * 1.15 : end / 1.15));
    }
  }

  final Steps nativeTries = new Steps();
  final Steps ownRoutes = new Steps();
  private final Random random;
  private Runnable atFirstStep = () -> {};
  private Steps latest;
  private boolean aimedAtEnd;
  private boolean atOnce;
  private int stepsTaken;

  RandomDeadlines(long seed) {
    random = new Random(seed);
  }

  /** Begins an execution, and has something done as its first step begins. */
  void begin(Runnable action) {
    atFirstStep = action;
    latest = null;
    stepsTaken = 0;
  }

  /** Ends an execution that has given its answer. */
  void answered() {
    endStep(false);
  }

  @Override
  public Watch after(Cancellation cancellation, double limit) {
    return step(ownRoutes, cancellation, limit, () -> limit);
  }

  @Override
  public Watch watch(Cancellation cancellation, double patience, DoubleSupplier limit) {
    return step(nativeTries, cancellation, patience, limit);
  }

  private Watch step(Steps kind, Cancellation cancellation, double patience, DoubleSupplier limit) {
    // Only a step that has really been stopped is followed by another.
    endStep(true);
    latest = kind;
    kind.begun++;
    if (stepsTaken++ == 0) {
      atFirstStep.run();
    }
    if (stepsTaken > RANDOM_STEPS) {
      aimedAtEnd = false;
      atOnce = false;
      return super.watch(cancellation, patience, limit);
    }
    aimedAtEnd = random.nextBoolean();
    atOnce = !aimedAtEnd && random.nextInt(4) == 0;
    double moment =
        atOnce ? 0 : kind.end * (aimedAtEnd ? random.nextDouble(0.8, 1.2) : random.nextDouble());
    return super.watch(cancellation, moment, () -> moment);
  }

  private void endStep(boolean stopped) {
    if (latest != null) {
      // A deadline that has passed at once may keep the step from reaching the database at all.
      latest.stopped += stopped && !atOnce ? 1 : 0;
      if (aimedAtEnd) {
        latest.adjust(stopped);
      }
    }
    latest = null;
  }
}
