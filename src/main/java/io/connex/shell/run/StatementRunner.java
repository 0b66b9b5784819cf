package io.connex.shell.run;

import io.connex.route.explain.Inspector;
import io.connex.shell.console.ProgressLine;
import io.connex.shell.console.ShellException;
import io.connex.shell.console.Streams;
import io.connex.shell.format.JdbcRows;
import io.connex.shell.format.Rows;
import io.connex.shell.script.Flavor;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Runs statements one at a time, shows their progress, and lets another thread cancel them. */
final class StatementRunner {
  private static final int FETCH_SIZE = 1_000;

  /** Takes all that a statement returns. */
  interface Receiver {
    void rows(Rows rows) throws SQLException, IOException;

    default void updated(long count) throws IOException {}

    default void notice(String text) {}
  }

  /**
   * How a statement went.
   *
   * @param nanos until its last row was taken
   */
  record Run(Inspector.Verdict verdict, long nanos) {}

  private static final Inspector.Verdict PASSED =
      new Inspector.Verdict("native", "it has no aggregate, or the route was native", 0);

  private final Streams streams;
  private volatile @Nullable Statement running;
  private volatile @Nullable ProgressLine lastProgress;
  private volatile boolean cancelled;

  StatementRunner(Streams streams) {
    this.streams = streams;
  }

  /** With {@code mayUseCursor} false, the database is sure to work as it would for any client. */
  Run run(Link link, String sql, boolean mayUseCursor, Receiver receiver)
      throws SQLException, IOException {
    try (Statement statement = link.connection.createStatement();
        ProgressLine progress = ProgressLine.show(streams, () -> doing(link.inspector))) {
      running = statement;
      lastProgress = progress;
      requireNotCancelled();
      statement.setFetchSize(FETCH_SIZE);
      boolean cursor = mayUseCursor && Cursors.suit(link, statement, sql);
      requireNotCancelled();
      link.inspector.takeVerdict();
      long start = System.nanoTime();
      if (cursor) {
        executeInTransaction(link, statement, sql, receiver, progress);
      } else {
        execute(link, statement, sql, receiver, progress);
      }
      long nanos = System.nanoTime() - start;
      Inspector.Verdict verdict = link.inspector.takeVerdict();
      return new Run(verdict == null ? PASSED : verdict, nanos);
    } finally {
      running = null;
    }
  }

  /** Stops the statement that runs, and refuses others until {@link #resume}. */
  void cancel() {
    cancelled = true;
    Statement statement = running;
    try {
      if (statement != null) {
        statement.cancel();
      }
    } catch (SQLException e) {
      streams.report("the query may still be running: " + ShellException.describe(e));
    }
  }

  /** For an exit that does not wait for the statement. */
  void eraseProgress() {
    ProgressLine progress = lastProgress;
    if (progress != null) {
      progress.close();
    }
  }

  void resume() {
    cancelled = false;
  }

  boolean isCancelled() {
    return cancelled;
  }

  private void requireNotCancelled() throws SQLException {
    if (cancelled) {
      throw JdbcRows.cancellation();
    }
  }

  private void executeInTransaction(
      Link link, Statement statement, String sql, Receiver receiver, ProgressLine progress)
      throws SQLException, IOException {
    link.connection.setAutoCommit(false);
    try {
      execute(link, statement, sql, receiver, progress);
      link.connection.commit();
    } finally {
      if (!link.connection.isClosed()) {
        link.connection.rollback();
        link.connection.setAutoCommit(true);
      }
    }
  }

  private void execute(
      Link link, Statement statement, String sql, Receiver receiver, ProgressLine progress)
      throws SQLException, IOException {
    boolean hasRows;
    try {
      hasRows = statement.execute(sql);
    } catch (SQLException e) {
      // The notices before an error often explain it.
      try {
        beginOutput(statement, receiver, progress);
      } catch (SQLException closedByTheError) {
        e.addSuppressed(closedByTheError);
      }
      throw e;
    }
    // DuckDB tells a count only once, and has none for DDL.
    long count = hasRows ? -1 : Math.max(0, statement.getUpdateCount());
    while (hasRows || count != -1) {
      if (hasRows) {
        try (ResultSet result = statement.getResultSet()) {
          Rows rows =
              new JdbcRows(result, link.target.flavor() == Flavor.SQLITE, this::isCancelled);
          beginOutput(statement, receiver, progress);
          receiver.rows(rows);
          if (link.target.isPostgres()) {
            // Those of a cursor's later fetches.
            pass(result.getWarnings(), receiver);
          }
        }
      } else {
        beginOutput(statement, receiver, progress);
        receiver.updated(count);
      }
      hasRows = statement.getMoreResults();
      count = hasRows ? -1 : statement.getUpdateCount();
    }
    beginOutput(statement, receiver, progress);
  }

  private static void beginOutput(Statement statement, Receiver receiver, ProgressLine progress)
      throws SQLException {
    progress.close();
    pass(statement.getWarnings(), receiver);
    statement.clearWarnings();
  }

  private static void pass(@Nullable SQLWarning first, Receiver receiver) {
    for (SQLWarning w = first; w != null; w = w.getNextWarning()) {
      receiver.notice(String.valueOf(w.getMessage()));
    }
  }

  private String doing(Inspector inspector) {
    Inspector.Progress now = inspector.progress();
    if (cancelled || now == null) {
      return cancelled ? "cancelling" : "waiting for the database";
    }
    String rows = now.rows() == 0 ? "" : String.format(Locale.ROOT, " · %,d rows read", now.rows());
    return (now.phase() + " " + now.table()).strip() + rows;
  }
}
