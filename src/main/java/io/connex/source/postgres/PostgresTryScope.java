package io.connex.source.postgres;

import io.connex.source.Cancellation;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import java.sql.SQLException;
import java.util.Optional;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;
import org.postgresql.jdbc.AutoSave;

/**
 * Fences a native try on PostgreSQL, where a cancel aborts the transaction. A cancel that hit
 * SAVEPOINT or RELEASE could not be undone, so each has a round trip of its own. The server's own
 * statement_timeout is no way out: one that fires between two messages upsets the protocol.
 *
 * @param underWay whether the caller's transaction has begun, and so has something to lose
 */
record PostgresTryScope(BaseConnection driver, SqlExecutor executor, boolean underWay)
    implements TryScope {

  /** Empty where a stopped statement could not be undone. */
  static Optional<TryScope> of(BaseConnection driver, SqlExecutor executor) throws SQLException {
    TransactionState state = driver.getTransactionState();
    boolean underWay = state == TransactionState.OPEN;
    if (driver.getAutosave() == AutoSave.ALWAYS && (underWay || !driver.getAutoCommit())) {
      // The driver may send a RELEASE of its own and not wait for it, so a cancel could hit that.
      return Optional.empty();
    }
    return state == TransactionState.IDLE
            || (underWay && UndoScope.choose(driver, true, executor) == UndoScope.SAVEPOINT)
        ? Optional.of(new PostgresTryScope(driver, executor, underWay))
        : Optional.empty();
  }

  @Override
  public boolean isFree() {
    return !underWay;
  }

  /**
   * If the cancel hits the driver's own SAVEPOINT, the driver goes back to the last one of that
   * name. That must be one inside the fence, and not the one before the caller's latest write.
   */
  @Override
  public void begin() throws SQLException {
    if (underWay) {
      boolean driverSaves = driver.getAutosave() != AutoSave.NEVER;
      command(driverSaves ? "SAVEPOINT connex; SAVEPOINT PGJDBC_AUTOSAVE" : "SAVEPOINT connex");
    }
  }

  /**
   * Unlike a statement's cancel, this can be repeated. The driver returns once the server has
   * signalled the backend, which forgets a signal that finds it idle.
   */
  @Override
  public void interrupt(Cancellation.Interrupt cancel) throws SQLException {
    driver.cancelQuery();
  }

  /** In another language, a time-out in the very moment of Connex's cancel passes for that. */
  @Override
  public boolean isInterruption(SQLException error) {
    return TryScope.super.isInterruption(error)
        && !String.valueOf(error.getMessage()).contains("statement timeout");
  }

  /** After an error the transaction stays aborted, and the savepoint goes with it. */
  @Override
  public void keep() throws SQLException {
    if (underWay && !driver.isClosed() && driver.getTransactionState() == TransactionState.OPEN) {
      command("RELEASE SAVEPOINT connex");
    }
  }

  @Override
  public void undo() throws SQLException {
    if (underWay) {
      command("ROLLBACK TO SAVEPOINT connex");
      keep();
    } else if (driver.getTransactionState() != TransactionState.IDLE) {
      command("ROLLBACK");
    }
  }

  /** The driver's own savepoints would get between Connex's. */
  private void command(String sql) throws SQLException {
    AutoSave autosave = driver.getAutosave();
    driver.setAutosave(AutoSave.NEVER);
    try {
      executor.command(sql);
    } finally {
      driver.setAutosave(autosave);
    }
  }
}
