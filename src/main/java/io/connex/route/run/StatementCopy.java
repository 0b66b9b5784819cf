package io.connex.route.run;

import io.connex.route.common.Request;
import io.connex.route.result.Outcome;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.SqlText;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs the caller's text on another statement, for a driver that closes one which is stopped. */
final class StatementCopy implements Request.Original {
  private final SqlText text;
  private final SqlExecutor executor;
  private final Request.ResultStatements results;
  private volatile @Nullable PreparedStatement running;
  private Outcome.@Nullable Answered answer;

  StatementCopy(SqlText text, SqlExecutor executor, Request.ResultStatements results) {
    this.text = text;
    this.executor = executor;
    this.results = results;
  }

  @Override
  public boolean run() throws SQLException {
    PreparedStatement statement = executor.prepare(text, results::prepare);
    running = statement;
    try {
      ResultSet rows = statement.executeQuery();
      answer = new Outcome.Answered(rows, rows.getMetaData(), List.of(statement));
      return true;
    } catch (SQLException | RuntimeException failure) {
      running = null;
      statement.close();
      throw failure;
    }
  }

  @Override
  public void cancel() throws SQLException {
    PreparedStatement statement = running;
    if (statement != null) {
      statement.cancel();
    }
  }

  Outcome answer() {
    return Objects.requireNonNull(answer);
  }
}
