package io.connex.source.postgres;

import io.connex.dialect.Estimates;
import io.connex.source.Estimator;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads PostgreSQL's EXPLAIN and pg_stats. The rates are rough, and only their ratios matter. */
final class PostgresEstimator implements Estimator {
  private static final double TIME_PER_COST_UNIT = 10_000;
  private static final double TIME_PER_JOINED_ROW = 100;
  private static final double TIME_PER_FETCHED_ROW = 60;
  private static final double TIME_PER_FETCHED_VALUE = 25;

  private static final String STATISTICS =
      """
      SELECT c.reltuples, s.attname, s.n_distinct, s.null_frac, s.most_common_freqs
      FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = c.relnamespace
      LEFT JOIN LATERAL (SELECT * FROM pg_catalog.pg_stats
        WHERE schemaname = n.nspname AND tablename = c.relname OFFSET 0) s ON TRUE
      WHERE c.oid = to_regclass(""";

  private final SqlExecutor executor;
  private final Catalog catalog;

  /** One EXPLAIN answers several questions. */
  private final Map<SqlText, PostgresPlan> plans = new HashMap<>();

  PostgresEstimator(SqlExecutor executor, Catalog catalog) {
    this.executor = executor;
    this.catalog = catalog;
  }

  @Override
  public double timeOf(SqlText query) {
    return TIME_PER_COST_UNIT * explain(query).cost();
  }

  @Override
  public Set<String> tablesSummedFirst(SqlText statement) {
    return explain(statement).tablesSummedFirst();
  }

  @Override
  public Estimates.Query estimate(Fetch fetch) {
    PostgresPlan scan = explain(fetch.sql());
    double perRow = TIME_PER_FETCHED_ROW + TIME_PER_FETCHED_VALUE * fetch.fields().size();
    return new Estimates.Query(
        scan.rows(), TIME_PER_COST_UNIT * scan.cost() + scan.rows() * perRow);
  }

  private PostgresPlan explain(SqlText query) {
    return plans.computeIfAbsent(query, this::ask);
  }

  private PostgresPlan ask(SqlText query) {
    SqlText explain = SqlText.of("EXPLAIN ", query);
    return PostgresPlan.of(
        SqlExecutor.unchecked(
            () ->
                executor.query(
                    explain, rows -> SqlExecutor.readAll(rows, row -> row.getString(1)))));
  }

  @Override
  public TableStatistics statisticsOf(TableName table) {
    Map<String, Estimates.Column> columns = new HashMap<>();
    List<Double> sizes =
        executor.list(
            SqlText.of(STATISTICS, new SqlText.Value(table.toString()), ")"),
            row -> {
              if (row.getString(2) != null) {
                columns.put(row.getString(2), columnAt(row));
              }
              return row.getDouble(1);
            });
    return new TableStatistics(
        sizes.isEmpty() ? 0 : sizes.get(0), catalog.primaryKeyOf(table), columns);
  }

  /** A negative count of distinct values is a fraction of the rows. */
  private static Estimates.Column columnAt(ResultSet row) throws SQLException {
    double distinct = row.getDouble(3);
    List<Double> commonest = new ArrayList<>();
    Array shares = row.getArray(5);
    for (Object share : shares == null ? new Object[0] : (Object[]) shares.getArray()) {
      commonest.add(((Number) share).doubleValue());
    }
    return new Estimates.Column(
        distinct < 0 ? -distinct * row.getDouble(1) : distinct, row.getDouble(4), commonest);
  }

  @Override
  public double timePerJoinedRow() {
    return TIME_PER_JOINED_ROW;
  }
}
