package io.connex.source.postgres;

import io.connex.source.Cancellation;
import io.connex.source.Parameters;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/**
 * Runs a later batch behind a fence of its own, under the settings that the first batch had. The
 * fence is always rolled back, which takes those settings back too. Where there can be no fence,
 * the settings must not have changed.
 */
final class PostgresBatchScope implements Session.BatchScope {
  private final BaseConnection driver;
  private final SqlExecutor executor;
  private final String restoreSettings;

  PostgresBatchScope(BaseConnection driver, SqlExecutor executor) {
    this.driver = driver;
    this.executor = executor;
    restoreSettings = settingsAsSql();
  }

  private String settingsAsSql() {
    SqlText settings =
        SqlText.of(
            "SELECT format('pg_catalog.set_config(%L, %L, TRUE)', name, current_setting(name))",
            " FROM unnest(ARRAY['search_path', " + SnapshotKeyQuery.SETTINGS + "]) name");
    List<String> items =
        SqlExecutor.unchecked(
            () ->
                executor.query(
                    settings, rows -> SqlExecutor.readAll(rows, row -> row.getString(1))));
    return "SELECT " + String.join(", ", items);
  }

  @Override
  public ResultSet run(Cancellation.Call<ResultSet> query) throws SQLException {
    TransactionState state = driver.getTransactionState();
    if (state == TransactionState.FAILED) {
      throw new SQLException(
          "The rest of the result cannot be read while the transaction is aborted", "25P02");
    }
    // After a commit the driver would begin a transaction that the caller knows nothing of.
    boolean betweenTransactions = state == TransactionState.IDLE && !driver.getAutoCommit();
    if (betweenTransactions) {
      driver.setAutoCommit(true);
    }
    try {
      return fenced(query);
    } finally {
      if (betweenTransactions && !driver.isClosed()) {
        driver.setAutoCommit(false);
      }
    }
  }

  private ResultSet fenced(Cancellation.Call<ResultSet> query) throws SQLException {
    UndoScope fence = UndoScope.choose(driver, false, executor);
    if (fence == UndoScope.NONE) {
      if (!settingsAsSql().equals(restoreSettings)) {
        throw new SQLException(
            "The rest of the result cannot be read through this pooler once a setting has changed",
            "55000");
      }
      return query.run();
    }
    // A cancel must not land on the fence, or there would be nothing to roll back to.
    SqlExecutor steady =
        new SqlExecutor(
            executor.connection(), Parameters.NONE, new Cancellation(), executor.quirks());
    Pipeline pipeline = new Pipeline(driver, steady, new RoundTripTime());
    PostgresTransaction transaction = new PostgresTransaction(driver, fence, steady, pipeline);
    try {
      pipeline.query(SqlText.of(restoreSettings), ResultSet::next);
      pipeline.flush();
      return query.run();
    } finally {
      transaction.abandon();
    }
  }
}
