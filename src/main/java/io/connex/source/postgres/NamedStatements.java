package io.connex.source.postgres;

import io.connex.source.SqlExecutor;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/**
 * Decides whether the driver may keep Connex's fixed queries as named statements, which spares
 * planning them. Behind a pooler a name would stay on a backend that other clients get next.
 */
final class NamedStatements {
  private final BaseConnection driver;
  private int sessions;
  private @Nullable Boolean direct;

  NamedStatements(BaseConnection driver) {
    this.driver = driver;
  }

  /** Called for each session. It asks the server once, when the driver would begin to name. */
  boolean areSafe(SqlExecutor executor) throws SQLException {
    int threshold = driver.getPrepareThreshold();
    if (direct == null
        && threshold > 0
        && ++sessions >= threshold
        && driver.getTransactionState() != TransactionState.FAILED) {
      direct = !Deployment.isPooled(driver, executor);
    }
    return Boolean.TRUE.equals(direct);
  }

  static void avoidFor(Statement statement) throws SQLException {
    statement.unwrap(PGStatement.class).setPrepareThreshold(0);
  }
}
