package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.catalog.Fetch;
import io.connex.catalog.SqlText;
import io.connex.source.Calls;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;
import org.postgresql.jdbc.AutoSave;

/**
 * Fences Connex's statements off from the caller's work. In auto-commit they get a read-only
 * transaction of their own; inside the caller's they run under a savepoint, since any error would
 * abort it. Either way their locks keep the tables' definitions still until the end.
 */
final class PostgresTransaction {
  private static final String UNDO = "ROLLBACK TO SAVEPOINT connex; RELEASE SAVEPOINT connex";

  /** The server sees the transaction idle while the engine works, and must not hang up for that. */
  private static final String IDLE_LIMIT = "idle_in_transaction_session_timeout";

  private final BaseConnection driver;
  private final Calls calls;
  private final boolean own;
  private final AutoSave autosave;
  private final String idleLimit;

  /** Whether a table may be read, and so locked, after the last look for {@link LateDdl}. */
  private boolean unchecked;

  private boolean readsLater;

  /** The snapshot that later reads must still see; empty if the database ensures that. */
  private String snapshot = "";

  PostgresTransaction(BaseConnection driver, Calls calls) throws SQLException {
    this.driver = driver;
    this.calls = calls;
    // Auto-commit stays on after a plain BEGIN, so the server's own account counts.
    TransactionState state = driver.getTransactionState();
    if (state == TransactionState.FAILED) {
      throw new Declined(Code.NOT_APPLICABLE, "the transaction has already failed");
    }
    own = state == TransactionState.IDLE && driver.getAutoCommit();
    // The driver's savepoints would get between Connex's, and keep a snapshot from being exported.
    autosave = driver.getAutosave();
    driver.setAutosave(AutoSave.NEVER);
    try {
      idleLimit = begin();
    } catch (SQLException | RuntimeException failure) {
      try {
        abandon();
      } catch (SQLException alsoFailed) {
        failure.addSuppressed(alsoFailed);
      }
      throw failure;
    }
  }

  /** Lifts the limit on idling in the same round trip, and gives what it was. */
  private String begin() throws SQLException {
    String start = own ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" : "SAVEPOINT connex";
    try (Statement statement = calls.connection().createStatement()) {
      statement.setFetchSize(0);
      statement.execute(start + "; SHOW " + IDLE_LIMIT + "; " + limitIdling("0"));
      statement.getMoreResults();
      ResultSet shown = statement.getResultSet();
      shown.next();
      return shown.getString(1);
    }
  }

  private static String limitIdling(String time) {
    return "SET LOCAL " + IDLE_LIMIT + " = '" + time + "'";
  }

  boolean isOwn() {
    return own;
  }

  /** See {@link io.connex.source.Session#beginReading}. */
  boolean beginReading(List<Fetch> fetches, boolean readsLater) {
    if (own) {
      this.readsLater = readsLater;
      unchecked = true;
      return true;
    }
    // COPY takes its snapshot before it locks partitions, and so would miss a reload of one.
    for (Fetch fetch : fetches) {
      Calls.unchecked(() -> calls.query(SqlText.of("EXPLAIN ", fetch.sql()), ResultSet::next));
    }
    if (fetches.size() <= 1 && !readsLater) {
      return true;
    }
    String isolation = ask("SELECT current_setting('transaction_isolation')");
    if (!isolation.startsWith("read ")) {
      return true;
    }
    // Each statement now has a snapshot of its own: equal only if nobody commits in between.
    snapshot = readsLater ? currentSnapshot() : "";
    return false;
  }

  /** No snapshot can be exported from under a savepoint. */
  Optional<String> exportSnapshot() {
    return own ? Optional.of(ask("SELECT pg_catalog.pg_export_snapshot()")) : Optional.empty();
  }

  /** DDL that queues behind the exporter would block this reader, and so the exporter, for ever. */
  void importSnapshot(String name) throws SQLException {
    if (!own || !name.matches("[0-9A-F-]+")) {
      throw new Declined("a snapshot cannot be imported");
    }
    calls.command("SET TRANSACTION SNAPSHOT '" + name + "'; SET LOCAL lock_timeout = '20ms'");
  }

  boolean sees(String earlier) {
    requireNoLateDdl();
    return own || earlier.equals(currentSnapshot());
  }

  private void requireNoLateDdl() {
    if (unchecked && LateDdl.happened(calls)) {
      throw new Declined(Code.RETRY, "a table changed after the statement was read");
    }
    unchecked &= readsLater;
  }

  void complete() throws SQLException {
    if (!snapshot.isEmpty() && !snapshot.equals(currentSnapshot())) {
      throw new Declined("another transaction committed between two reads under READ COMMITTED");
    }
    requireNoLateDdl();
    calls.command(own ? "COMMIT" : limitIdling(idleLimit) + "; RELEASE SAVEPOINT connex");
    driver.setAutosave(autosave);
  }

  void abandon() throws SQLException {
    try {
      if (!driver.isClosed() && driver.getTransactionState() != TransactionState.IDLE) {
        calls.command(own ? "ROLLBACK" : UNDO);
      }
    } finally {
      driver.setAutosave(autosave);
    }
  }

  /** A statement that fails or is cancelled aborts the transaction around it. */
  void fail() throws SQLException {
    abandon();
    if (!own && !driver.isClosed()) {
      try {
        calls.command("SELECT CAST('the statement was stopped' AS integer)");
      } catch (SQLException intended) {
        if (driver.isClosed()) {
          throw intended;
        }
      }
    }
  }

  private String currentSnapshot() {
    return ask("SELECT CAST(pg_catalog.pg_current_snapshot() AS text)");
  }

  private String ask(String query) {
    return calls.list(SqlText.of(query), row -> row.getString(1)).get(0);
  }
}
