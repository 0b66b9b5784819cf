package io.connex.jdbc;

import io.connex.route.common.Log;
import io.connex.route.result.Outcome;
import io.connex.source.Cancellation;
import io.connex.source.Cancellation.Call;
import io.connex.source.Cancellation.Cause;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of a routed statement: a single time-out and cancel span the router and the vendor. */
final class CancellableRun implements AutoCloseable {

  final Cancellation cancellation;
  private final CancelTimer timer;
  private @Nullable Future<?> pending;
  private boolean finished;

  CancellableRun(CancelTimer timer, int timeoutSeconds, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.timer = timer;
    if (timeoutSeconds > 0) {
      schedule(Cause.TIMED_OUT, TimeUnit.SECONDS.toMillis(timeoutSeconds));
    }
  }

  void cancel() throws SQLException {
    schedule(Cause.CANCELLED, CancelTimer.REPEAT_MILLIS);
    cancellation.cancel(Cause.CANCELLED);
  }

  /** Stops the work of a statement or connection that is being closed. */
  void abandon() {
    send(Cause.CANCELLED);
  }

  /** Runs the original text in the time that is left, unless it was cancelled meanwhile. */
  <T> T passThrough(Statement vendor, Call<T> original, Outcome.PassThrough outcome)
      throws SQLException {
    try {
      return cancellation.during(vendor::cancel, () -> timed(original, outcome));
    } catch (SQLException e) {
      throw explain(e);
    }
  }

  /** PostgreSQL and H2 report a time-out as they report a cancel; other drivers do not. */
  SQLException explain(SQLException e) {
    boolean readsAsTimeout =
        e instanceof SQLTimeoutException || Cancellation.STATE.equals(e.getSQLState());
    return cancellation.cause() == Cause.TIMED_OUT && !readsAsTimeout
        ? new SQLTimeoutException(e.getMessage(), e.getSQLState(), e.getErrorCode(), e)
        : e;
  }

  @Override
  public synchronized void close() {
    finished = true;
    callOff();
  }

  private static <T> T timed(Call<T> original, Outcome.PassThrough outcome) throws SQLException {
    long start = System.nanoTime();
    try {
      return original.run();
    } finally {
      outcome.elapsedNanos().accept(System.nanoTime() - start);
    }
  }

  private synchronized void schedule(Cause cause, long delayMillis) {
    if (!finished) {
      callOff();
      pending = timer.repeatAfter(delayMillis, () -> send(cause));
    }
  }

  private void callOff() {
    if (pending != null) {
      pending.cancel(false);
    }
  }

  private void send(Cause cause) {
    try {
      cancellation.cancel(cause);
    } catch (SQLException e) {
      // The cause is set all the same, so the execution stops at its next step.
      Log.debug("Could not interrupt the database", e);
    }
  }
}
