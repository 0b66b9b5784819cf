package io.connex.route.common;

import io.connex.engine.memory.FetchProgress;
import io.connex.engine.memory.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The steps of one execution: those done, for EXPLAIN CONNEX ANALYZE, and the one under way. */
public final class Trace {
  public static final String READING = "reading";
  public static final String COMPUTING = "computing";
  public static final String FINISHING = "finishing in the database";

  private record Step(Supplier<String> what, long rows, long nanos) {}

  private final List<Step> steps = new ArrayList<>();
  private long fetchedRows;
  private long lastEnd = System.nanoTime();
  private volatile String phase = "planning";
  private volatile @Nullable FetchProgress fetchProgress;

  public void enter(String next, @Nullable Workspace workspace) {
    phase = next;
    fetchProgress = workspace == null ? null : workspace.fetchProgress();
  }

  /** Any thread may ask. */
  public String phase() {
    return phase;
  }

  /** What is being fetched, if anything can be. Any thread may ask. */
  public @Nullable FetchProgress fetchProgress() {
    return fetchProgress;
  }

  /** Ends a step, which began when the one before it ended. Negative rows are not shown. */
  public void done(Supplier<String> what, long rows) {
    long now = System.nanoTime();
    steps.add(new Step(what, rows, now - lastEnd));
    lastEnd = now;
  }

  /** Counts rows that the engine was given, whether they were read or cached. */
  public void fetched(long rows) {
    fetchedRows += rows;
  }

  public long fetchedRows() {
    return fetchedRows;
  }

  public List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Step step : steps) {
      String rows = step.rows() < 0 ? "" : String.format(Locale.ROOT, "%,d rows, ", step.rows());
      lines.add("step: " + rows + Formats.millis(step.nanos()) + ": " + step.what().get());
    }
    lines.add("total: " + Formats.millis(steps.stream().mapToLong(Step::nanos).sum()));
    return lines;
  }
}
