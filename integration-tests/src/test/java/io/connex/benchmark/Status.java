package io.connex.benchmark;

/** How a run, or all runs of a query, ended. */
enum Status {
  FINISHED,
  TIMED_OUT,
  /** A forced route does not take the query. */
  DECLINED,
  FAILED,
  WRONG;

  /** Whether there is a time to compare. A time-out counts as the limit. */
  boolean isTimed() {
    return this == FINISHED || this == TIMED_OUT;
  }
}
