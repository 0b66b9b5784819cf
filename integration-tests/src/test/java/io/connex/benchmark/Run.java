package io.connex.benchmark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a query, as a worker reports it.
 *
 * @param newAnswer the rows, unless they equal those of the run before
 * @param error why it was declined or failed, or else empty
 */
record Run(Status status, double millis, @Nullable Rows newAnswer, String error)
    implements Serializable {
  static Run timedOut(int limitSeconds) {
    return new Run(Status.TIMED_OUT, limitSeconds * 1e3, null, "");
  }

  static Run failed(Status status, String error) {
    return new Run(status, 0, null, error);
  }

  /** A query's first run, with what is recorded only once. */
  record First(Run run, PeakMemory.Use memory, String route, String width) implements Serializable {
    static First without(Run run) {
      return new First(run, PeakMemory.Use.NONE, "", "");
    }
  }
}
