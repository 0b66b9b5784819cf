package io.connex.route.result;

import io.connex.source.Cancellation;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * A result that is made as it is read: one forward-only row after another, out of one vendor result
 * for each batch of groups.
 */
public final class RowStream implements AutoCloseable {
  /** Runs the work for a batch when the connection is free, and within the caller's time-out. */
  @FunctionalInterface
  public interface Turn {
    boolean take(Cancellation.Call<Boolean> work) throws SQLException;
  }

  /** The rows of one batch, and the statement that keeps them alive. */
  public record Batch(Statement statement, ResultSet rows) {}

  private final LaterBatches later;
  private final RowRange range;
  private Batch current;

  /** A batch that was fetched to see whether more rows come. It stands on its first. */
  private @Nullable Batch following;

  /** How many rows the batches have given, with those before the range. */
  private long passed;

  /** Whether the first row was reached only to see whether there is one. */
  private boolean ahead;

  private boolean ended;
  private volatile boolean waiting;
  private volatile boolean closed;

  public RowStream(Batch first, RowRange range, LaterBatches later) {
    this.current = first;
    this.range = range;
    this.later = later;
  }

  /** The vendor's result that holds the current row. */
  public ResultSet rows() {
    return current.rows();
  }

  public ResultSetMetaData metadata() throws SQLException {
    return later.types.describe(current.rows());
  }

  /** Stops the work for every later batch. */
  public Cancellation cancellation() {
    return later.cancellation();
  }

  /** Once this has failed it fails again, so that part of a result never passes for the whole. */
  public boolean next(Turn turn) throws SQLException {
    if (closed) {
      // The vendor's own error.
      return current.rows().next();
    }
    if (ahead) {
      ahead = false;
      return true;
    }
    do {
      if (following != null || !nextInBatch()) {
        if (!findFollowing(turn)) {
          ended = true;
          return false;
        }
        moveOn();
      }
    } while (++passed <= range.start());
    return true;
  }

  /** Some drivers ignore a limit on rows, and some compute a row only when it is asked for. */
  private boolean nextInBatch() throws SQLException {
    try {
      boolean found = current.rows().next();
      while (found && passed == range.end()) {
        found = current.rows().next();
      }
      return found;
    } catch (SQLException failure) {
      throw later.fail(failure);
    }
  }

  /** The number of the current row from 1, or 0 if there is none. */
  public long row() {
    return ahead || ended ? 0 : Math.max(0, passed - range.start());
  }

  public boolean isBeforeFirst(Turn turn) throws SQLException {
    if (passed == 0) {
      ahead = next(turn);
    }
    return ahead;
  }

  public boolean isLast(Turn turn) throws SQLException {
    return (current.rows().isLast() || passed == range.end()) && row() > 0 && !findFollowing(turn);
  }

  public boolean isAfterLast() {
    return ended && passed > range.start();
  }

  private boolean findFollowing(Turn turn) throws SQLException {
    if (following != null) {
      return true;
    }
    waiting = true;
    try {
      return turn.take(() -> keep(later.next(range.end() - passed)));
    } finally {
      waiting = false;
    }
  }

  /** Another thread may have closed the result meanwhile. */
  private synchronized boolean keep(@Nullable Batch batch) throws SQLException {
    if (closed && batch != null) {
      batch.statement().close();
    }
    following = batch;
    return batch != null;
  }

  private synchronized void moveOn() throws SQLException {
    Batch read = current;
    if (following != null) {
      current = following;
      following = null;
      read.statement().close();
    }
  }

  /** Gives back the memory and no more batches, without a word to the database. */
  public void release() {
    later.close();
  }

  @Override
  public synchronized void close() throws SQLException {
    closed = true;
    Statement unread = following == null ? null : following.statement();
    Statement read = current.statement();
    try (unread;
        read) {
      release();
      if (waiting) {
        cancellation().cancel(Cancellation.Cause.CANCELLED);
      }
    }
  }
}
