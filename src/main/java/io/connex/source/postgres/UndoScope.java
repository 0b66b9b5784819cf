package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.source.SqlExecutor;
import java.sql.SQLException;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/** The transaction or savepoint that fences off Connex's statements, so they can be undone. */
enum UndoScope {
  /** In auto-commit: a read-only transaction with one snapshot. */
  OWN_TRANSACTION("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY", "ROLLBACK"),

  /** In auto-commit, where a transaction might cost the connection: each statement by itself. */
  NONE("", ""),

  /** In the caller's transaction, which any error would abort. */
  SAVEPOINT("SAVEPOINT connex", "ROLLBACK TO SAVEPOINT connex; RELEASE SAVEPOINT connex"),

  /**
   * On a standby: the caller's transaction starts with this statement, so it has nothing to lose.
   */
  NEW_TRANSACTION("", "ROLLBACK"),

  /** On a standby, in a transaction that is under way: a savepoint until the reading starts. */
  SAVEPOINT_WHILE_PLANNING(SAVEPOINT.start, SAVEPOINT.undo);

  final String start;
  final String undo;

  UndoScope(String start, String undo) {
    this.start = start;
    this.undo = undo;
  }

  /** The flag says whether tables will be read, which takes long enough to hold up a standby. */
  static UndoScope choose(BaseConnection driver, boolean readsTables, SqlExecutor executor)
      throws SQLException {
    // Auto-commit stays on after a plain BEGIN, so the server's own account counts.
    TransactionState state = driver.getTransactionState();
    if (state == TransactionState.FAILED) {
      throw new Declined(Code.NOT_APPLICABLE, "the transaction has already failed");
    }
    boolean idle = state == TransactionState.IDLE;
    boolean autoCommit = idle && driver.getAutoCommit();
    Deployment deployment = Deployment.of(driver, autoCommit, executor);
    boolean mayConflict = readsTables && deployment.cancelsReaders();
    if (autoCommit) {
      boolean safe =
          !mayConflict
              && (!deployment.pooled()
                  || PoolMode.allowsTransactions(driver, executor.connection()));
      return safe ? OWN_TRANSACTION : NONE;
    }
    if (mayConflict) {
      return idle ? NEW_TRANSACTION : SAVEPOINT_WHILE_PLANNING;
    }
    return SAVEPOINT;
  }

  /** Whether the caller has no transaction. */
  boolean isAutoCommit() {
    return this == OWN_TRANSACTION || this == NONE;
  }
}
