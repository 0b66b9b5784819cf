package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.source.Estimator;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.source.UnversionedSession;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/**
 * One statement's work on H2. An error there leaves the transaction alone, so nothing needs
 * undoing; but changing the isolation level commits, so that is done in auto-commit only.
 */
final class H2Session extends UnversionedSession {
  /** H2's own level. Its REPEATABLE READ takes each table's snapshot at a different time. */
  private static final int SNAPSHOT = 6;

  static final String ASSIGNMENT = ":=";

  private final SqlExecutor executor;
  private final Connection connection;
  private final Catalog catalog;
  private final Transport transport;
  private int isolationToRestore = Connection.TRANSACTION_NONE;

  H2Session(SqlExecutor executor, H2Settings settings) {
    this.executor = executor;
    this.connection = executor.connection();
    this.transport = new H2Transport(executor);
    this.catalog = new H2Catalog(executor, settings);
  }

  @Override
  public SqlExecutor executor() {
    return executor;
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public Transport transport() {
    return transport;
  }

  @Override
  public Estimator estimator() {
    return new H2Estimator(executor, catalog);
  }

  @Override
  public void screen(ReferencedNames mentions, SqlText query) {
    String sql = query.toString();
    if (sql.contains("@") && sql.contains(ASSIGNMENT)) {
      throw new Declined("the statement may assign a variable");
    }
  }

  @Override
  public boolean beginReading(List<Fetch> fetches, boolean readsLater) throws SQLException {
    if (fetches.size() <= 1 && !readsLater) {
      return true;
    }
    int isolation = connection.getTransactionIsolation();
    if (connection.getAutoCommit()) {
      isolationToRestore = isolation;
      connection.setTransactionIsolation(SNAPSHOT);
      connection.setAutoCommit(false);
      return true;
    }
    if (isolation < SNAPSHOT && readsLater) {
      throw new Declined(
          "two statements would read tables in a transaction without one snapshot; use SNAPSHOT isolation");
    }
    return isolation >= SNAPSHOT;
  }

  @Override
  public void complete() throws SQLException {
    if (isolationToRestore != Connection.TRANSACTION_NONE && !connection.isClosed()) {
      connection.setAutoCommit(true);
      connection.setTransactionIsolation(isolationToRestore);
      isolationToRestore = Connection.TRANSACTION_NONE;
    }
  }
}
