package io.connex.source.mariadb;

import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import java.sql.SQLException;

/**
 * Fences a native try on MariaDB and MySQL. A driver's cancel sends KILL QUERY over a new
 * connection and waits for the reply. That ends the statement alone, and the server forgets it
 * before the next one.
 */
record MariaDbTryScope(SqlExecutor executor, boolean mySqlDriver) implements TryScope {
  private static final int QUERY_INTERRUPTED = 1317;

  /** Older servers report a kill during a sort as this, as they do other failures there. */
  private static final int SORT_ABORTED = 1028;

  /**
   * A streamed result outlives its execution: it would look quick, and a late kill would end it.
   */
  @Override
  public boolean allowsFetchSize() {
    return false;
  }

  @Override
  public boolean isFree() {
    return mySqlDriver;
  }

  /**
   * MariaDB's driver first reads the rest of any result that is still streaming, and a kill at that
   * time would hit the other statement. MySQL's refuses to run anything beside such a result.
   */
  @Override
  public void begin() throws SQLException {
    if (!mySqlDriver) {
      executor.command("DO 0");
    }
  }

  /** A limit on a statement's time has a code of its own, and a class of its own in the driver. */
  @Override
  public boolean isInterruption(SQLException error) {
    return TryScope.super.isInterruption(error)
        || error.getErrorCode() == QUERY_INTERRUPTED
        || error.getErrorCode() == SORT_ABORTED
        || error.getClass().getSimpleName().equals("MySQLStatementCancelledException");
  }
}
