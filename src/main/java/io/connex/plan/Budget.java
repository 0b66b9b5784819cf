package io.connex.plan;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * The work left to a search. It counts steps, so that a query gets the same plan every time; the
 * clock only guards against a machine on which those steps take too long.
 */
final class Budget {
  private static final int STEPS_BETWEEN_CLOCK_READINGS = 1024;

  private final BooleanSupplier timeIsUp;
  private long stepsLeft;
  private long stepsSinceClockReading;

  Budget(long steps, BooleanSupplier timeIsUp) {
    this.stepsLeft = steps;
    this.timeIsUp = timeIsUp;
  }

  static Budget ofSteps(long steps) {
    return new Budget(steps, () -> false);
  }

  /** A test that turns true once this much time has passed. */
  static BooleanSupplier after(Duration time) {
    long deadline = System.nanoTime() + time.toNanos();
    return () -> System.nanoTime() - deadline >= 0;
  }

  /** Takes one step, or returns false if none is left. */
  boolean trySpend() {
    if (isExhausted()) {
      return false;
    }
    spend(1);
    return true;
  }

  /** Accounts for steps already taken. */
  void spend(long steps) {
    stepsLeft -= steps;
    stepsSinceClockReading += steps;
    if (stepsSinceClockReading >= STEPS_BETWEEN_CLOCK_READINGS) {
      stepsSinceClockReading = 0;
      if (timeIsUp.getAsBoolean()) {
        stepsLeft = 0;
      }
    }
  }

  boolean isExhausted() {
    return stepsLeft <= 0;
  }
}
