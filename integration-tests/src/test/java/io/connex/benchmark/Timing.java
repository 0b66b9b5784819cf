package io.connex.benchmark;

import java.util.Locale;

/**
 * One run. If it timed out, the route takes at least {@code millis}.
 *
 * @param connectMillis the time to open the connection, where that is measured
 */
record Timing(Status status, double millis, double connectMillis, long trips) {
  static Timing atLeast(double millis) {
    return new Timing(Status.TIMED_OUT, millis, 0, 0);
  }

  boolean finished() {
    return status == Status.FINISHED;
  }

  Timing withConnecting() {
    return new Timing(status, millis + connectMillis, 0, trips);
  }

  @Override
  public String toString() {
    return status.isTimed()
        ? (finished() ? "" : ">") + Report.number(millis)
        : status.name().toLowerCase(Locale.ROOT);
  }
}
