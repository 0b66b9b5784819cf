package io.connex.jdbc;

import io.connex.route.result.Outcome;
import io.connex.route.result.RowStream;
import io.connex.source.Cancellation;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * An answer that comes in batches. Values are read from the vendor's result for the current one.
 */
final class StreamedResultSet extends AnsweredResultSet {
  private final RowStream stream;
  private final RowStream.Turn turn;

  StreamedResultSet(
      Statement owner, Outcome.Answered answer, RowStream stream, ConnexConnection connection) {
    super(owner, answer);
    this.stream = stream;
    this.turn = work -> connection.lock.call(() -> timed(work, owner, connection.timer));
  }

  private boolean timed(Cancellation.Call<Boolean> work, Statement owner, CancelTimer timer)
      throws SQLException {
    CancellableRun execution =
        new CancellableRun(timer, owner.getQueryTimeout(), stream.cancellation());
    try (execution) {
      return work.run();
    }
  }

  @Override
  public boolean next() throws SQLException {
    boolean found = stream.next(turn);
    vendor = stream.rows();
    return found;
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    return stream.metadata();
  }

  @Override
  public int getRow() throws SQLException {
    requireOpen();
    return (int) Math.min(Integer.MAX_VALUE, stream.row());
  }

  @Override
  public boolean isBeforeFirst() throws SQLException {
    requireOpen();
    boolean hasRows = stream.isBeforeFirst(turn);
    vendor = stream.rows();
    return hasRows;
  }

  @Override
  public boolean isFirst() throws SQLException {
    return getRow() == 1;
  }

  @Override
  public boolean isLast() throws SQLException {
    return stream.isLast(turn);
  }

  @Override
  public boolean isAfterLast() throws SQLException {
    requireOpen();
    return stream.isAfterLast();
  }

  /** H2 lets even a forward-only result jump ahead, which would be within one batch. */
  @Override
  public boolean relative(int rows) throws SQLException {
    if (rows < 0) {
      throw forwardOnly();
    }
    boolean found = getRow() > 0;
    for (int step = 0; step < rows && (found || step == 0); step++) {
      found = next();
    }
    return found;
  }

  @Override
  public boolean absolute(int row) throws SQLException {
    if (row < getRow() || isAfterLast()) {
      throw forwardOnly();
    }
    return relative(row - getRow());
  }

  @Override
  public boolean first() throws SQLException {
    return absolute(1);
  }

  @Override
  public boolean last() throws SQLException {
    while (!isLast()) {
      if (!next()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void afterLast() throws SQLException {
    last();
    next();
  }

  @Override
  public void beforeFirst() throws SQLException {
    absolute(0);
  }

  @Override
  public boolean previous() throws SQLException {
    throw forwardOnly();
  }

  private static SQLException forwardOnly() {
    return new SQLException("A forward-only result that comes in batches cannot go back", "24000");
  }

  @Override
  void cancelFetch() throws SQLException {
    stream.cancellation().cancel(Cancellation.Cause.CANCELLED);
  }
}
