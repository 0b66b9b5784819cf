package io.connex.source;

import io.connex.vocabulary.DatabaseFailure;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Lets another thread stop one execution, whether it is waiting for the database or computing. The
 * caller's cancel or time-out ends it for good. A deadline of Connex's own ends only one step.
 */
public final class Cancellation {
  /** The SQLState of a cancel, and on PostgreSQL and H2 of a time-out too. */
  public static final String STATE = "57014";

  /** Why an execution was stopped. */
  public enum Cause {
    CANCELLED,
    TIMED_OUT
  }

  /** A call to the database, or the means to interrupt one. */
  @FunctionalInterface
  public interface Call<T> {
    T run() throws SQLException;
  }

  /** Interrupts the call that is in progress. */
  @FunctionalInterface
  public interface Interrupt {
    void send() throws SQLException;
  }

  private volatile @Nullable Cause cause;
  private @Nullable Interrupt interrupt;
  private @Nullable Deadline deadline;
  private volatile boolean overran;

  /** The limit on one step. It has no effect once it has been cleared or replaced. */
  public final class Deadline {
    private Deadline() {}

    /** Stops the step, and says whether it is still under way. It may be called repeatedly. */
    public boolean expire() throws SQLException {
      synchronized (Cancellation.this) {
        if (!isInForce()) {
          return false;
        }
        overran = true;
        if (interrupt != null) {
          interrupt.send();
        }
        return true;
      }
    }

    public boolean isInForce() {
      synchronized (Cancellation.this) {
        return equals(deadline);
      }
    }
  }

  /** Begins a step that another thread may stop. */
  public synchronized Deadline newDeadline() {
    Deadline next = new Deadline();
    deadline = next;
    return next;
  }

  public synchronized boolean hasDeadline() {
    return deadline != null;
  }

  /** Ends that step, and says whether it was stopped. No interrupt for it is sent afterwards. */
  public synchronized boolean clearDeadline() {
    boolean stopped = overran;
    deadline = null;
    overran = false;
    return stopped;
  }

  /** Stops the execution. Any thread may call this, any number of times. */
  public synchronized void cancel(Cause why) throws SQLException {
    if (cause == null) {
      cause = why;
    }
    if (interrupt != null) {
      interrupt.send();
    }
  }

  /** Why the execution was stopped, or null while it may go on. */
  public @Nullable Cause cause() {
    return cause;
  }

  /** The error for an execution that was stopped. */
  public SQLException error() {
    return cause == Cause.TIMED_OUT
        ? new SQLTimeoutException("The statement timed out", STATE)
        : new SQLException("The statement was cancelled", STATE);
  }

  /** Throws that error, as a {@link DatabaseFailure}, once the execution has been stopped. */
  public void check() {
    if (cause != null || overran) {
      throw new DatabaseFailure(error());
    }
  }

  /** Runs a call to the database that {@code how} can interrupt. */
  public <T> T during(Interrupt how, Call<T> call) throws SQLException {
    synchronized (this) {
      if (cause != null || overran) {
        throw error();
      }
      interrupt = how;
    }
    try {
      return call.run();
    } finally {
      // Waits for an interrupt under way, so that it cannot hit the caller's next statement.
      synchronized (this) {
        interrupt = null;
      }
    }
  }
}
