package io.connex.route.result;

import io.connex.route.common.Failures;
import io.connex.source.Cancellation;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.lang.ref.Cleaner;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * Has the database finish the batches after the first, once the statement has returned. It holds
 * the statement's memory until the last batch, an error, or its closing.
 */
public final class LaterBatches {
  /** A result that its caller forgets must not take from the budget for ever. */
  private static final Cleaner FORGOTTEN = Cleaner.create();

  private final SqlExecutor executor;
  private final Session.BatchScope batchScope;
  private final SqlExecutor.Preparer results;

  final ResultTypes types;

  private final Cleaner.Cleanable memory;
  private volatile @Nullable Batches batches;
  private volatile @Nullable SQLException failure;

  public LaterBatches(
      Batches batches,
      SqlExecutor executor,
      Session.BatchScope batchScope,
      SqlExecutor.Preparer results,
      ResultTypes types,
      Runnable releaseMemory) {
    this.batches = batches;
    this.executor = executor;
    this.batchScope = batchScope;
    this.results = results;
    this.types = types;
    this.memory = FORGOTTEN.register(this, releaseMemory);
  }

  /** Prepares statements whose rows come all at once, and so outlive any transaction. */
  public static SqlExecutor.Preparer whole(SqlExecutor.Preparer results, long maxRows) {
    return sql -> {
      PreparedStatement statement = results.prepare(sql);
      statement.setFetchSize(0);
      statement.setMaxRows(maxRows > Integer.MAX_VALUE ? 0 : (int) maxRows);
      return statement;
    };
  }

  Cancellation cancellation() {
    return executor.cancellation();
  }

  /** The next batch that has rows, on the first of no more than so many. Null at the end. */
  RowStream.@Nullable Batch next(long maxRows) throws SQLException {
    Batches left = batches;
    try {
      while (left != null && failure == null && maxRows > 0 && left.advance()) {
        RowStream.Batch batch = finish(left.statement(), maxRows);
        if (batch != null) {
          return batch;
        }
      }
    } catch (SQLException | RuntimeException | VirtualMachineError thrown) {
      throw fail(thrown);
    }
    release();
    SQLException failed = failure;
    if (failed != null) {
      throw failed;
    }
    return null;
  }

  private RowStream.@Nullable Batch finish(SqlText query, long maxRows) throws SQLException {
    PreparedStatement statement = executor.prepare(query, whole(results, maxRows));
    boolean hasRows = false;
    try {
      ResultSet rows = batchScope.run(() -> executor.executeQuery(statement));
      types.require(rows);
      hasRows = rows.next();
      return hasRows ? new RowStream.Batch(statement, rows) : null;
    } finally {
      if (!hasRows) {
        statement.close();
      }
    }
  }

  /** Gives up, and gives the error that every later batch will have. */
  SQLException fail(Throwable thrown) {
    SQLException error = Failures.midway(thrown, executor.cancellation());
    failure = error;
    release();
    return error;
  }

  /** Any thread may call this, also during a batch. */
  void close() {
    failure = new SQLException("The result is closed", "24000");
    release();
  }

  private void release() {
    batches = null;
    memory.clean();
  }
}
