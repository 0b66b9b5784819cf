package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.source.SnapshotKey;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;
import org.postgresql.jdbc.AutoSave;

/**
 * Runs Connex's statements behind a {@link UndoScope}, and sees to it that they read one state of
 * the database. In a transaction, their locks keep the tables' definitions still until the end.
 */
final class PostgresTransaction {
  private static final String RELEASE = "RELEASE SAVEPOINT connex";

  /** The server sees the transaction idle while the engine works, and must not hang up for that. */
  private static final String IDLE_LIMIT = "idle_in_transaction_session_timeout";

  /**
   * A text that any commit changes. A standby's snapshot does not list the running transactions, so
   * they are looked up; if they span too many ids for that, the text is empty.
   */
  private static final String COMMITS =
      """
      SELECT CASE WHEN NOT pg_is_in_recovery() THEN CAST(snapshot AS text)
        WHEN next - oldest > 100000 THEN ''
        ELSE concat(snapshot, ARRAY(SELECT id FROM generate_series(oldest, next - 1) id
          WHERE pg_xact_status(CAST(CAST(id AS text) AS xid8)) = 'in progress')) END
      FROM pg_catalog.pg_current_snapshot() snapshot,
        CAST(CAST(pg_snapshot_xmin(snapshot) AS text) AS bigint) oldest,
        CAST(CAST(pg_snapshot_xmax(snapshot) AS text) AS bigint) next""";

  private final BaseConnection driver;
  private final SqlExecutor executor;
  private final UndoScope fence;
  private final AutoSave autosave;
  private final String idleLimit;

  /** Whether the savepoint has been given up before the end. */
  private boolean released;

  /** Whether a table's definition has changed in a way that the reads may not have followed. */
  private BooleanSupplier lateDdl = () -> false;

  /** Whether a table may be read, and so locked, after the last look for late DDL. */
  private boolean unchecked;

  private boolean readsLater;

  /** The {@link #COMMITS} that later reads must still see; empty if the database ensures that. */
  private String commits = "";

  PostgresTransaction(BaseConnection driver, SqlExecutor executor) throws SQLException {
    this(driver, UndoScope.choose(driver, true, executor), executor);
  }

  PostgresTransaction(BaseConnection driver, UndoScope fence, SqlExecutor executor)
      throws SQLException {
    this.driver = driver;
    this.executor = executor;
    this.fence = fence;
    // The driver's savepoints would get between Connex's, and keep a snapshot from being exported.
    autosave = driver.getAutosave();
    driver.setAutosave(AutoSave.NEVER);
    try {
      idleLimit = fence == UndoScope.NONE ? "" : begin();
    } catch (SQLException | RuntimeException failure) {
      try {
        if (driver.isClosed()) {
          PoolMode.forget(driver);
        }
        abandon();
      } catch (SQLException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
  }

  /** Lifts the limit on idling in the same round trip, and gives what it was. */
  private String begin() throws SQLException {
    try (Statement statement = executor.connection().createStatement()) {
      statement.setFetchSize(0);
      if (!statement.execute(fence.start + "SHOW " + IDLE_LIMIT + "; " + limitIdling("0"))) {
        statement.getMoreResults();
      }
      ResultSet shown = statement.getResultSet();
      shown.next();
      return shown.getString(1);
    }
  }

  private static String limitIdling(String time) {
    return "SET LOCAL " + IDLE_LIMIT + " = '" + time + "'";
  }

  /** See {@link io.connex.source.Session#requireUndoable}. */
  void requireUndoable() {
    if (fence == UndoScope.SAVEPOINT_WHILE_PLANNING) {
      throw new Declined(
          "a transaction is under way on a standby, where a savepoint may cost the connection");
    }
  }

  /** See {@link io.connex.source.Session#version}. */
  Optional<SnapshotKey> version(ReferencedNames mentions, String sql) {
    SnapshotKeyQuery version = new SnapshotKeyQuery(mentions, sql, fence.isAutoCommit(), executor);
    Optional<SnapshotKeyQuery.Reading> first = version.read();
    if (fence == UndoScope.NONE) {
      // No lock outlasts a statement, so only a second look shows that the tables stood still.
      Optional<String> before = first.map(SnapshotKeyQuery.Reading::catalogRows);
      lateDdl = () -> !version.read().map(SnapshotKeyQuery.Reading::catalogRows).equals(before);
    }
    return first.map(SnapshotKeyQuery.Reading::version);
  }

  /** See {@link io.connex.source.Session#beginReading}. */
  boolean beginReading(List<Fetch> fetches, boolean readsLater) {
    this.readsLater = readsLater;
    unchecked = fence.isAutoCommit();
    if (fence == UndoScope.OWN_TRANSACTION) {
      lateDdl = () -> ConcurrentDdlCheck.happened(executor);
      return true;
    }
    if (fence != UndoScope.NONE) {
      prepareCallersTransaction(fetches);
    }
    if (fetches.size() <= 1 && !readsLater) {
      return true;
    }
    if (fence != UndoScope.NONE
        && !ask("SELECT current_setting('transaction_isolation')").startsWith("read ")) {
      return true;
    }
    // Each statement now has a snapshot of its own: equal only if nobody commits in between.
    if (readsLater) {
      commits = ask(COMMITS);
      if (commits.isEmpty()) {
        throw new Declined("the standby cannot show that two reads see the same commits");
      }
    }
    return false;
  }

  private void prepareCallersTransaction(List<Fetch> fetches) {
    // COPY takes its snapshot before it locks partitions, and so would miss a reload of one.
    for (Fetch fetch : fetches) {
      SqlExecutor.unchecked(
          () -> executor.query(SqlText.of("EXPLAIN ", fetch.sql()), ResultSet::next));
    }
    if (fence == UndoScope.SAVEPOINT_WHILE_PLANNING && !released) {
      released =
          SqlExecutor.unchecked(
              () -> {
                executor.command(RELEASE);
                return true;
              });
    }
  }

  /** No snapshot can be exported from under a savepoint. */
  Optional<String> exportSnapshot() {
    return fence == UndoScope.OWN_TRANSACTION
        ? Optional.of(ask("SELECT pg_catalog.pg_export_snapshot()"))
        : Optional.empty();
  }

  /** DDL that queues behind the exporter would block this reader, and so the exporter, for ever. */
  void importSnapshot(String name) throws SQLException {
    if (fence != UndoScope.OWN_TRANSACTION || !name.matches("[0-9A-F-]+")) {
      throw new Declined("a snapshot cannot be imported");
    }
    executor.command("SET TRANSACTION SNAPSHOT '" + name + "'; SET LOCAL lock_timeout = '20ms'");
  }

  boolean sees(String snapshot) {
    if (fence == UndoScope.OWN_TRANSACTION) {
      requireNoLateDdl();
      return true;
    }
    boolean same = snapshot.equals(ask(COMMITS));
    // DDL is a commit too.
    unchecked &= readsLater || !same;
    return same;
  }

  private void requireNoLateDdl() {
    if (unchecked && lateDdl.getAsBoolean()) {
      throw new Declined(Code.RETRY, "a table changed after the statement was read");
    }
    unchecked &= readsLater;
  }

  void complete() throws SQLException {
    if (!commits.isEmpty() && !commits.equals(ask(COMMITS))) {
      throw new Declined("another transaction committed between two reads under READ COMMITTED");
    }
    requireNoLateDdl();
    if (fence == UndoScope.OWN_TRANSACTION) {
      executor.command("COMMIT");
    } else if (fence != UndoScope.NONE) {
      boolean hasSavepoint = fence != UndoScope.NEW_TRANSACTION && !released;
      executor.command(limitIdling(idleLimit) + (hasSavepoint ? "; " + RELEASE : ""));
    }
    driver.setAutosave(autosave);
  }

  void abandon() throws SQLException {
    try {
      TransactionState state = driver.getTransactionState();
      boolean undoable = released ? state == TransactionState.OPEN : state != TransactionState.IDLE;
      if (undoable && !driver.isClosed()) {
        String undo = released ? limitIdling(idleLimit) : fence.undo;
        // Under prepareThreshold=-1 the driver describes all parts first, which a failed
        // transaction refuses.
        for (String part :
            state == TransactionState.FAILED ? List.of(undo.split("; ", -1)) : List.of(undo)) {
          executor.command(part);
        }
      }
    } finally {
      driver.setAutosave(autosave);
    }
  }

  /** A statement that fails or is cancelled aborts the transaction around it. */
  void fail() throws SQLException {
    abandon();
    if (!fence.isAutoCommit() && !driver.isClosed()) {
      try {
        executor.command("SELECT CAST('the statement was stopped' AS integer)");
      } catch (SQLException intended) {
        if (driver.isClosed()) {
          throw intended;
        }
      }
    }
  }

  private String ask(String query) {
    return executor.list(SqlText.of(query), row -> row.getString(1)).get(0);
  }
}
