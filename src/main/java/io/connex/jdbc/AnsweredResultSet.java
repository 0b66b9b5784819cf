package io.connex.jdbc;

import io.connex.jdbc.forward.ForwardingLabelsResultSet;
import io.connex.route.result.Outcome;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Connex's answer: the vendor's rows, under the metadata and labels of the original text. */
class AnsweredResultSet extends ForwardingLabelsResultSet {
  private final Statement owner;
  private final Outcome.Answered answer;
  private final Map<String, Integer> columnByLabel = new HashMap<>();
  private boolean released;

  AnsweredResultSet(Statement owner, Outcome.Answered answer) {
    super(owner, answer.rows());
    this.owner = owner;
    this.answer = answer;
  }

  @Override
  public ResultSetMetaData getMetaData() throws SQLException {
    requireOpen();
    return answer.metadata();
  }

  /** Fails as the vendor does when the result is closed. */
  final void requireOpen() throws SQLException {
    vendor.getMetaData();
  }

  @Override
  public int findColumn(String label) throws SQLException {
    Integer column = columnByLabel.get(label);
    if (column == null || released) {
      column = resolve(label);
      columnByLabel.put(label, column);
    }
    return column;
  }

  /** Labels first, then column names, each without regard to case; the first match wins. */
  private int resolve(String label) throws SQLException {
    if (product().equals("MariaDB") || product().equals("MySQL")) {
      // These take table aliases too. The original text was described by a result without rows.
      List<Statement> statements = answer.statements();
      ResultSet empty = released ? vendor : statements.get(statements.size() - 1).getResultSet();
      return empty.findColumn(label);
    }
    ResultSetMetaData metadata = getMetaData();
    int count = metadata.getColumnCount();
    for (int column = 1; column <= count; column++) {
      if (metadata.getColumnLabel(column).equalsIgnoreCase(label)) {
        return column;
      }
    }
    boolean qualified = label != null && label.indexOf('.') > 0 && takesQualifiedNames();
    for (int column = 1; column <= count; column++) {
      String table = qualified ? metadata.getTableName(column) + "." : "";
      if ((table + metadata.getColumnName(column)).equalsIgnoreCase(label)) {
        return column;
      }
    }
    // The vendor's own error, even for a label that only the rewritten statement has.
    vendor.findColumn(label);
    vendor.findColumn(label + " ");
    throw new SQLException("Column " + label + " not found", "42S22");
  }

  private boolean takesQualifiedNames() throws SQLException {
    return !Set.of("PostgreSQL", "DuckDB", "SQLite").contains(product());
  }

  private String product() throws SQLException {
    return owner.getConnection().getMetaData().getDatabaseProductName();
  }

  @Override
  public void close() throws SQLException {
    if (!released) {
      release();
      if (!owner.isClosed() && owner.isCloseOnCompletion()) {
        owner.close();
      }
    }
  }

  /** Closes the rows on the statement's behalf, which does not count as completion. */
  void release() throws SQLException {
    released = true;
    try (answer) {
      vendor.close();
    }
  }

  void cancelFetch() throws SQLException {
    if (!released) {
      answer.statements().get(0).cancel();
    }
  }
}
