package io.connex.route;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** The rows and the time of each step of one execution, for EXPLAIN CONNEX ANALYZE. */
final class Trace {
  private record Step(Supplier<String> what, long rows, long nanos) {}

  private final List<Step> steps = new ArrayList<>();
  private long lastEnd = System.nanoTime();

  /** Ends a step, which began when the one before it ended. Negative rows are not shown. */
  void done(Supplier<String> what, long rows) {
    long now = System.nanoTime();
    steps.add(new Step(what, rows, now - lastEnd));
    lastEnd = now;
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Step step : steps) {
      String rows = step.rows() < 0 ? "" : String.format(Locale.ROOT, "%,d rows, ", step.rows());
      lines.add("step: " + rows + millis(step.nanos()) + ": " + step.what().get());
    }
    lines.add("total: " + millis(steps.stream().mapToLong(Step::nanos).sum()));
    return lines;
  }

  static String millis(long nanos) {
    return millis((double) nanos);
  }

  static String millis(double nanos) {
    return String.format(Locale.ROOT, nanos < 1e8 ? "%.1f ms" : "%,.0f ms", nanos / 1e6);
  }
}
