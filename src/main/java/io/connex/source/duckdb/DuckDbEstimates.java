package io.connex.source.duckdb;

import io.connex.dialect.Estimates;
import io.connex.dialect.Probe;
import io.connex.vocabulary.TableName;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Estimates from the rows of each operator, since DuckDB's plans have no costs. */
final class DuckDbEstimates extends Estimates {
  private static final double NANOS_PER_PLANNED_ROW = 2;

  /** With the questions that Connex asks about each table before it reads one. */
  private static final double NANOS_PER_QUERY = 2e6;

  private static final Pattern ROWS = Pattern.compile("\"Estimated Cardinality\": \"(\\d+)\"");

  DuckDbEstimates(Probe database) {
    super(database);
  }

  /** An operator's own figures follow those of its children, so the last is the result's. */
  @Override
  public Query ofQuery(String query) throws SQLException {
    String plan = database.rows("EXPLAIN (FORMAT json) " + query, row -> row.getString(2)).get(0);
    double rows = 1;
    double all = 0;
    for (Matcher operator = ROWS.matcher(plan); operator.find(); ) {
      rows = Double.parseDouble(operator.group(1));
      all += rows;
    }
    return new Query(rows, NANOS_PER_QUERY + all * NANOS_PER_PLANNED_ROW);
  }

  /** A view is not sampled, since that would run all of it. */
  @Override
  public Table ofTable(List<String> table) throws SQLException {
    String all = "SELECT * FROM " + new TableName(table);
    double rows = ofQuery(all).rows();
    if (DuckDbTypes.isView(database, table)) {
      return new Table(rows, Map.of());
    }
    return sampled(all + " USING SAMPLE " + SAMPLE_ROWS + " ROWS (reservoir, 1)", rows);
  }

  @Override
  public double nanosPerJoinedRow() {
    return 4;
  }

  @Override
  public double nanosPerFetchedValue() {
    return 50;
  }

  @Override
  public double nanosPerBlock() {
    return 5e7;
  }
}
