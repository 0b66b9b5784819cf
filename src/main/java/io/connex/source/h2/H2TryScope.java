package io.connex.source.h2;

import io.connex.source.Cancellation;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.message.DbException;

/**
 * Stops the caller's statement, or one of Connex's, on an embedded H2. A statement's own cancel
 * sets a flag on a command that H2 keeps for reuse, so a late one would hit the next run of that
 * text. The session's flag can be taken back.
 */
final class H2TryScope implements TryScope, SqlExecutor.DriverQuirks {
  private final SessionLocal session;
  private volatile boolean interrupted;

  private H2TryScope(SessionLocal session) {
    this.session = session;
  }

  /** Empty for a server, which does not acknowledge a cancel, and for lazy execution. */
  static Optional<H2TryScope> of(Connection connection) throws SQLException {
    return connection.isWrapperFor(JdbcConnection.class)
            && connection.unwrap(JdbcConnection.class).getSession() instanceof SessionLocal local
            && !local.isLazyQueryExecution()
        ? Optional.of(new H2TryScope(local))
        : Optional.empty();
  }

  @Override
  public void interrupt(Cancellation.Interrupt cancel) {
    cancelSession();
  }

  @Override
  public void interrupt(Statement statement) {
    cancelSession();
  }

  private void cancelSession() {
    interrupted = true;
    session.cancel();
  }

  @Override
  public void keep() {
    clearInterrupt();
  }

  @Override
  public void undo() {
    clearInterrupt();
  }

  @Override
  public void clearInterrupt() {
    if (interrupted) {
      interrupted = false;
      try {
        session.checkCanceled();
      } catch (DbException late) {
        // The statement had not seen the flag, and throwing has cleared it.
      }
    }
  }
}
