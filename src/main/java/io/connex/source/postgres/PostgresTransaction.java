package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.source.MetadataCache;
import io.connex.source.SnapshotKey;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
  private final Pipeline pipeline;
  private final UndoScope fence;
  private final AutoSave autosave;

  /** What the limit on idling was. It comes with the fence; null while none is queued or set. */
  private Pipeline.@Nullable Pending<String> idleLimit;

  private Pipeline.@Nullable Pending<StateProbe> probe;

  /** Whether the savepoint has been given up before the end. */
  private boolean released;

  /** Whether planning a fetch will take no lock that is not held yet. */
  private boolean allLocked;

  /** Queues a look for a change of a table's definition that the reads may not have followed. */
  private Supplier<Supplier<Boolean>> lateDdl;

  /** Whether a table may be read, and so locked, after the last look for late DDL. */
  private boolean unchecked;

  private boolean readsLater;

  /** The {@link #COMMITS} that later reads must still see; empty if the database ensures that. */
  private String commits = "";

  /** The {@link #COMMITS} that the end must still see for fetched rows to be cached, if any. */
  private String cachedAt = "";

  private @Nullable Ending ending;

  /** The answers to the last checks, and the command that ends the work if it goes with them. */
  private record Ending(
      Supplier<Boolean> sameCommits,
      Supplier<Boolean> mayCache,
      Supplier<Boolean> lateDdl,
      Pipeline.@Nullable Pending<?> command) {}

  /** Queues the fence, which so goes to the server with the first statement. */
  PostgresTransaction(
      BaseConnection driver, UndoScope fence, SqlExecutor executor, Pipeline pipeline) {
    this.driver = driver;
    this.executor = executor;
    this.pipeline = pipeline;
    this.fence = fence;
    lateDdl =
        () -> fence == UndoScope.OWN_TRANSACTION ? ConcurrentDdlCheck.ask(pipeline) : () -> false;
    // The driver's savepoints would get between Connex's, and keep a snapshot from being exported.
    autosave = driver.getAutosave();
    driver.setAutosave(AutoSave.NEVER);
    begin();
  }

  private void begin() {
    if (fence != UndoScope.NONE) {
      // As one part, they cannot be sent in separate round trips.
      String start = fence.start.isEmpty() ? "" : fence.start + "; ";
      idleLimit =
          pipeline.query(
              SqlText.of(start + "SHOW " + IDLE_LIMIT + "; " + limitIdling("0")),
              row -> row.next() ? row.getString(1) : "0");
    }
  }

  /** Undoes all that was sent, errors included, and begins again. */
  void restart() throws SQLException {
    undo();
    probe = null;
    begin();
  }

  /** Queues the probe. It must follow a statement that locks the tables. */
  void probe() {
    if (fence != UndoScope.NONE) {
      probe = StateProbe.ask(pipeline, fence, SnapshotKeyQuery.serverVersion(executor));
    }
  }

  /** A text that any commit changes; empty if there is none. */
  String latestSnapshot() {
    return probe == null ? "" : probe.get().latestSnapshot();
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
  Optional<SnapshotKey> version(ReferencedNames mentions, String sql, MetadataCache earlier) {
    SnapshotKeyQuery version = new SnapshotKeyQuery(mentions, sql, fence.isAutoCommit(), executor);
    Optional<SnapshotKeyQuery.Reading> first =
        probe == null ? version.read() : version.read(probe.get(), earlier);
    allLocked = probe != null && first.filter(SnapshotKeyQuery.Reading::allLocked).isPresent();
    // Even cached columns are behind if the statement has waited for DDL since its snapshot.
    unchecked = fence == UndoScope.OWN_TRANSACTION && latestSnapshot().isEmpty();
    if (fence == UndoScope.NONE) {
      // No lock outlasts a statement, so only a second look shows that the tables stood still.
      Optional<String> before = first.map(SnapshotKeyQuery.Reading::catalogRows);
      lateDdl =
          () -> () -> !version.read().map(SnapshotKeyQuery.Reading::catalogRows).equals(before);
    }
    return first.map(SnapshotKeyQuery.Reading::version);
  }

  /**
   * Whether fetches must be planned before they run. In the caller's transaction COPY takes its
   * snapshot before it locks partitions, and so would miss a reload of one.
   */
  boolean mustPlanFirst() {
    return !fence.isAutoCommit() && !allLocked;
  }

  /** See {@link io.connex.source.Session#beginReading}. */
  boolean beginReading(int fetches, boolean readsLater) throws SQLException {
    this.readsLater = readsLater;
    unchecked = fence.isAutoCommit();

    boolean oneSnapshot = (fetches <= 1 && !readsLater) || hasOneSnapshot();
    // Otherwise each statement has a snapshot of its own: equal only if nobody commits in between.
    if (!oneSnapshot && readsLater) {
      commits = ask(COMMITS);
      if (commits.isEmpty()) {
        throw new Declined("the standby cannot show that two reads see the same commits");
      }
    }
    pipeline.flush();
    if (fence == UndoScope.SAVEPOINT_WHILE_PLANNING && !released) {
      executor.command(RELEASE);
      released = true;
    }
    return oneSnapshot;
  }

  boolean hasOneSnapshot() {
    if (fence.isAutoCommit()) {
      return fence == UndoScope.OWN_TRANSACTION;
    }
    return probe == null
        ? !ask("SELECT current_setting('transaction_isolation')").startsWith("read ")
        : !probe.get().readCommitted();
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

  /** See {@link io.connex.source.Session#isStillAt}. */
  BooleanSupplier sees(String snapshot) {
    if (fence == UndoScope.NONE) {
      boolean same = snapshot.equals(ask(COMMITS));
      // DDL is a commit too.
      unchecked &= readsLater || !same;
      return () -> same;
    }
    cachedAt = fence == UndoScope.OWN_TRANSACTION ? "" : snapshot;
    return () -> Objects.requireNonNull(ending).mayCache().get();
  }

  /** See {@link io.connex.source.Session#finish}. */
  ResultSet finish(SqlText query, SqlExecutor.Preparer results) throws SQLException {
    pipeline.flush();
    // Without a fence, the checks would share the query's transaction, and perhaps its snapshot.
    if (fence != UndoScope.NONE) {
      ending = queueEnding(mayEndInPipeline());
    }
    return pipeline.runFirst(query, results);
  }

  /**
   * A cancel that lands on RELEASE may abort the caller's transaction. That is right only for the
   * caller's own cancel, and only if the driver would not have saved the transaction.
   */
  private boolean mayEndInPipeline() {
    return fence == UndoScope.OWN_TRANSACTION
        || (autosave == AutoSave.NEVER && !executor.cancellation().hasDeadline());
  }

  private Ending queueEnding(boolean withCommand) {
    return new Ending(
        stillSees(commits),
        stillSees(cachedAt),
        unchecked ? lateDdl.get() : () -> false,
        withCommand ? pipeline.command(endCommand()) : null);
  }

  /** The server compares the texts, since the caller's statement may cut long values short. */
  private Supplier<Boolean> stillSees(String expected) {
    return expected.isEmpty()
        ? () -> true
        : pipeline.fixedQuery(
            SqlText.of("SELECT 1 WHERE (" + COMMITS + ") = ", new SqlText.Value(expected)),
            ResultSet::next);
  }

  private String endCommand() {
    if (fence == UndoScope.OWN_TRANSACTION) {
      return "COMMIT";
    }
    boolean hasSavepoint = fence != UndoScope.NEW_TRANSACTION && !released;
    return restoreIdling() + (hasSavepoint ? "; " + RELEASE : "");
  }

  private String restoreIdling() {
    return limitIdling(Objects.requireNonNull(idleLimit).get());
  }

  /** Nothing was written, so a check that fails after the end has nothing to undo. */
  void complete() throws SQLException {
    Ending last = ending == null ? queueEnding(false) : ending;
    ending = last;
    pipeline.flush();
    if (!last.sameCommits().get()) {
      throw new Declined(
          "another transaction committed between two reads under READ COMMITTED; use REPEATABLE READ");
    }
    if (last.lateDdl().get()) {
      throw new Declined(Code.RETRY, "a table changed after the statement was read");
    }
    if (fence != UndoScope.NONE && last.command() == null) {
      executor.cancellation().clearDeadline();
      executor.command(endCommand());
    }
    driver.setAutosave(autosave);
  }

  void abandon() throws SQLException {
    try {
      undo();
    } finally {
      driver.setAutosave(autosave);
    }
  }

  private void undo() throws SQLException {
    pipeline.clear();
    if (idleLimit == null) {
      return;
    }
    if (driver.isClosed()) {
      if (!idleLimit.succeeded()) {
        PoolMode.forget(driver);
      }
      return;
    }
    TransactionState state = driver.getTransactionState();
    String undo = undoCommand(state, idleLimit.succeeded());
    // Under prepareThreshold=-1 the driver describes all parts first, which a failed transaction
    // refuses.
    for (String part :
        state == TransactionState.FAILED ? List.of(undo.split("; ", -1)) : List.of(undo)) {
      if (!part.isEmpty()) {
        executor.command(part);
      }
    }
    idleLimit = null;
  }

  /** Empty if there is nothing to undo, or no way to. */
  private String undoCommand(TransactionState state, boolean fenceSucceeded) {
    boolean hasSavepoint = fence != UndoScope.OWN_TRANSACTION && fence != UndoScope.NEW_TRANSACTION;
    if (state == TransactionState.IDLE || !hasSavepoint) {
      return state == TransactionState.IDLE ? "" : fence.undo;
    }
    if (ending != null && ending.command() != null && ending.command().succeeded()) {
      return "";
    }
    if (released) {
      return state == TransactionState.OPEN ? restoreIdling() : "";
    }
    // An error of the server's fails the transaction. After any other, nothing was sent.
    return fenceSucceeded || state == TransactionState.FAILED ? fence.undo : "";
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
    return pipeline.fixedQuery(SqlText.of(query), row -> row.next() ? row.getString(1) : "").get();
  }
}
