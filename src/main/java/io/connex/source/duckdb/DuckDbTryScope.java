package io.connex.source.duckdb;

import io.connex.source.Cancellation;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import io.connex.source.generic.BindingProbe;
import java.sql.SQLException;

/** Fences a native try on DuckDB, which forgets an interrupt when its next statement begins. */
final class DuckDbTryScope implements TryScope {
  private final SqlExecutor executor;
  private volatile boolean mayStop;

  DuckDbTryScope(SqlExecutor executor) {
    this.executor = executor;
  }

  @Override
  public boolean closesStatement() {
    return true;
  }

  @Override
  public boolean isFree() {
    return false;
  }

  /** The driver sees neither a plain BEGIN nor a SET, after which the statement must run on. */
  @Override
  public void begin() throws SQLException {
    ConnectionState state = ConnectionState.of(new BindingProbe(executor));
    mayStop = !state.inTransaction() && !state.streams();
  }

  @Override
  public void interrupt(Cancellation.Interrupt cancel) throws SQLException {
    if (mayStop || executor.cancellation().cause() != null) {
      cancel.send();
    }
  }

  @Override
  public boolean isInterruption(SQLException error) {
    return TryScope.super.isInterruption(error)
        || (mayStop && String.valueOf(error.getMessage()).contains("INTERRUPT Error"));
  }
}
