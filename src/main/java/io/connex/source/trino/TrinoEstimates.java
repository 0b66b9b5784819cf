package io.connex.source.trino;

import io.connex.dialect.Estimates;
import io.connex.dialect.Probe;
import io.connex.source.trino.TrinoPlan.Step;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Times from the row counts of Trino's plans, at the speed of a small cluster. */
final class TrinoEstimates extends Estimates {
  private static final double NANOS_PER_QUERY = 30e6;
  private static final double NANOS_PER_STAGE = 15e6;
  private static final double NANOS_PER_SCANNED_ROW = 60;
  private static final double NANOS_PER_JOINED_ROW = 20;
  private static final double NANOS_PER_FETCHED_VALUE = 400;

  /** Translating takes a few dozen queries that read nothing. */
  private static final double NANOS_TO_PLAN = 500e6;

  /** Where no gain is in sight, planning may still take this share of a statement's time. */
  private static final double SHARE_TO_SPARE = 0.03;

  /** A join with more rows than this many times the largest table's multiplies them. */
  private static final double FAN_OUT = 1.2;

  /** Too few to invent a gain. A statement that then proves slow is looked at again. */
  private static final double ROWS_OF_UNKNOWN_TABLE = 10_000;

  private static final int SAMPLE_COLUMNS = 32;
  private static final Set<String> KEY_TYPES =
      Set.of("tinyint", "smallint", "integer", "bigint", "decimal", "varchar", "char", "uuid");

  private static final ClusterFacts<Table> TABLES = new ClusterFacts<>(Duration.ofMinutes(5));

  private final TrinoPlans plans;

  TrinoEstimates(Probe database, TrinoPlans plans) {
    super(database);
    this.plans = plans;
  }

  @Override
  public Query ofQuery(String query) throws SQLException {
    TrinoPlan plan = plans.of(query, database);
    double largest = largestScan(plan);
    double nanos =
        NANOS_PER_QUERY
            + NANOS_PER_STAGE * plan.stepsThat(step -> step.name().equals("RemoteSource")).size()
            + NANOS_PER_SCANNED_ROW * scans(plan).sum()
            + NANOS_PER_JOINED_ROW * rows(plan.stepsThat(Step::isJoin), largest).sum();
    return new Query(rows(plan.steps(), largest).findFirst().orElseThrow(), nanos);
  }

  /** Trino takes keys to be evenly spread, so any fan-out that it expects may be far greater. */
  @Override
  public double nanosWorthPlanning(String query) throws SQLException {
    TrinoPlan plan = plans.of(query, database);
    double allPairs = scans(plan).reduce(1, (product, rows) -> product * Math.max(1, rows));
    double largest = largestScan(plan);
    boolean mayGain =
        NANOS_PER_JOINED_ROW * allPairs > NANOS_TO_PLAN
            && rows(plan.stepsThat(Step::isJoin), allPairs).anyMatch(r -> r > FAN_OUT * largest);
    return mayGain ? NANOS_PER_QUERY : NANOS_TO_PLAN / SHARE_TO_SPARE;
  }

  private static double largestScan(TrinoPlan plan) {
    return scans(plan).max().orElse(1);
  }

  private static DoubleStream scans(TrinoPlan plan) {
    return rows(plan.stepsThat(Step::isScan), ROWS_OF_UNKNOWN_TABLE);
  }

  private static DoubleStream rows(List<Step> steps, double ifUnknown) {
    return steps.stream().mapToDouble(step -> Double.isNaN(step.rows()) ? ifUnknown : step.rows());
  }

  @Override
  public Table ofTable(List<String> table) throws SQLException {
    return TABLES.about(table, database, asked -> statisticsOf(new TableName(table).toString()));
  }

  /**
   * Trino keeps no record of skew, and some connectors none of distinct values, so the table's
   * first rows are looked at too.
   */
  private Table statisticsOf(String table) throws SQLException {
    Map<String, Column> columns = new HashMap<>();
    List<String> keys = database.describe("SELECT * FROM " + table, TrinoEstimates::possibleKeys);
    String list = keys.stream().map(SqlText::quote).collect(Collectors.joining(", "));
    String select = "SELECT %s FROM %s".formatted(keys.isEmpty() ? "1" : list, table);
    double rows = ofQuery(select).rows();
    // The first rows of a view may take as long as all of them.
    if (plans.of(select, database).onlyScans()) {
      columns.putAll(sampled(select + " LIMIT " + SAMPLE_ROWS, rows).columns());
    }
    database.rows("SHOW STATS FOR " + table, row -> correct(columns, row));
    return new Table(rows, columns);
  }

  /** Takes the connector's own figures for a column, and says whether it has any. */
  private static boolean correct(Map<String, Column> columns, ResultSet row) throws SQLException {
    double distinct = row.getDouble("distinct_values_count");
    if (row.wasNull()) {
      return false;
    }
    columns.merge(
        row.getString("column_name"),
        new Column(distinct, row.getDouble("nulls_fraction"), List.of()),
        (seen, kept) -> new Column(kept.distinct(), kept.nulls(), seen.commonest()));
    return true;
  }

  private static List<String> possibleKeys(ResultSetMetaData columns) throws SQLException {
    List<String> keys = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount() && keys.size() < SAMPLE_COLUMNS; i++) {
      if (KEY_TYPES.contains(TrinoTypes.familyOf(columns.getColumnTypeName(i)))) {
        keys.add(columns.getColumnLabel(i));
      }
    }
    return keys;
  }

  @Override
  public double nanosPerJoinedRow() {
    return NANOS_PER_JOINED_ROW;
  }

  @Override
  public double nanosPerFetchedValue() {
    return NANOS_PER_FETCHED_VALUE;
  }
}
