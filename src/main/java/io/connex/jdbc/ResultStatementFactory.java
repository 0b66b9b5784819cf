package io.connex.jdbc;

import io.connex.route.common.Request;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;

/** Prepares the statement that delivers an answer as the caller set up its own. */
final class ResultStatementFactory implements Request.ResultStatements {
  private final Connection connection;
  private final Statement original;
  private final boolean autoCommit;

  /** To be made before routing, which may switch auto-commit off for a while. */
  ResultStatementFactory(Connection connection, Statement original) throws SQLException {
    this.connection = connection;
    this.original = original;
    this.autoCommit = connection.getAutoCommit();
  }

  @Override
  public boolean isForwardOnly() throws SQLException {
    return original.getResultSetType() == ResultSet.TYPE_FORWARD_ONLY;
  }

  @Override
  public int fetchSize() throws SQLException {
    return original.getFetchSize();
  }

  @Override
  public int maxRows() throws SQLException {
    return original.getMaxRows();
  }

  @Override
  public PreparedStatement prepare(String sql) throws SQLException {
    PreparedStatement statement = withOriginalsCursor(sql);
    try {
      // A cursor would not survive the end of Connex's own transaction.
      statement.setFetchSize(autoCommit ? 0 : original.getFetchSize());
      statement.setMaxRows(original.getMaxRows());
      statement.setMaxFieldSize(original.getMaxFieldSize());
      return statement;
    } catch (SQLException | RuntimeException e) {
      statement.close();
      throw e;
    }
  }

  private PreparedStatement withOriginalsCursor(String sql) throws SQLException {
    int type = original.getResultSetType();
    int holdability;
    try {
      holdability = original.getResultSetHoldability();
    } catch (SQLFeatureNotSupportedException asInOlderDuckDb) {
      return connection.prepareStatement(sql, type, ResultSet.CONCUR_READ_ONLY);
    }
    return connection.prepareStatement(sql, type, ResultSet.CONCUR_READ_ONLY, holdability);
  }
}
