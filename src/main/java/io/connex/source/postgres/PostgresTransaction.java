package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.source.Calls;
import io.connex.source.Session;
import java.sql.SQLException;
import java.util.Optional;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/**
 * Fences Connex's statements off from the caller's work. In auto-commit they get a read-only
 * transaction of their own; inside the caller's they run under a savepoint, since any error would
 * abort it. Either way their locks keep the tables' definitions still until the end.
 */
final class PostgresTransaction {
  private static final String UNDO = "ROLLBACK TO SAVEPOINT connex; RELEASE SAVEPOINT connex";

  private final BaseConnection driver;
  private final Calls calls;
  private final boolean own;

  /** The snapshot that later reads must still see; empty if the database ensures that. */
  private String snapshot = "";

  PostgresTransaction(BaseConnection driver, Calls calls) throws SQLException {
    this.driver = driver;
    this.calls = calls;
    // Auto-commit stays on after a plain BEGIN, so the server's own account counts.
    TransactionState state = driver.getTransactionState();
    if (state == TransactionState.FAILED) {
      throw new Declined(Session.ALREADY_FAILED);
    }
    own = state == TransactionState.IDLE && driver.getAutoCommit();
    calls.command(own ? "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY" : "SAVEPOINT connex");
  }

  /** See {@link io.connex.source.Session#beginReading}. */
  boolean beginReading(int fetches, boolean readsLater) {
    if (own || (fetches <= 1 && !readsLater)) {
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
    return own || earlier.equals(currentSnapshot());
  }

  void complete() throws SQLException {
    if (!snapshot.isEmpty() && !snapshot.equals(currentSnapshot())) {
      throw new Declined("another transaction committed between two reads under READ COMMITTED");
    }
    calls.command(own ? "COMMIT" : "RELEASE SAVEPOINT connex");
  }

  void abandon() throws SQLException {
    if (!driver.isClosed() && driver.getTransactionState() != TransactionState.IDLE) {
      calls.command(own ? "ROLLBACK" : UNDO);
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
