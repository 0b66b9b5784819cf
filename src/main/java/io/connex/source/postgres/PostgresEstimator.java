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
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads PostgreSQL's EXPLAIN and pg_stats. The rates are rough, and only their ratios matter. */
final class PostgresEstimator implements Estimator {
  private static final double TIME_PER_COST_UNIT = 10_000;
  private static final double TIME_PER_JOINED_ROW = 100;
  private static final double TIME_PER_FETCHED_ROW = 60;
  private static final double TIME_PER_FETCHED_VALUE = 25;

  private static final String STATISTICS =
      """
      SELECT c.reltuples, s.attname, s.n_distinct, s.null_frac, s.most_common_freqs, name
      FROM given, unnest(given.tables) name,
        LATERAL (SELECT * FROM pg_catalog.pg_class WHERE oid = to_regclass(name) OFFSET 0) c
      LEFT JOIN LATERAL (SELECT * FROM pg_catalog.pg_stats WHERE tablename = c.relname
        AND schemaname = (SELECT nspname FROM pg_catalog.pg_namespace WHERE oid = c.relnamespace)
        OFFSET 0) s ON TRUE""";

  private final SqlExecutor executor;
  private final Pipeline pipeline;
  private final Catalog catalog;
  private final KnownEstimates known;
  private final RoundTripTime roundTrip;

  /** One EXPLAIN answers several questions. */
  private final Map<SqlText, Supplier<List<String>>> plans = new HashMap<>();

  private record StatisticsRow(
      String table, double rows, @Nullable String name, Estimates.Column column) {}

  PostgresEstimator(
      SqlExecutor executor,
      Pipeline pipeline,
      Catalog catalog,
      KnownEstimates known,
      RoundTripTime roundTrip) {
    this.executor = executor;
    this.pipeline = pipeline;
    this.catalog = catalog;
    this.known = known;
    this.roundTrip = roundTrip;
  }

  @Override
  public double timeOf(SqlText query) {
    Estimates.Query scan = known.estimateOf(keyOf(query));
    return scan != null ? scan.nanos() : TIME_PER_COST_UNIT * explain(query).cost();
  }

  @Override
  public Set<String> tablesSummedFirst(SqlText statement) {
    return explain(statement).tablesSummedFirst();
  }

  @Override
  public void prefetch(List<Fetch> fetches) {
    List<Fetch> unknown =
        fetches.stream().filter(fetch -> known.estimateOf(keyOf(fetch.sql())) == null).toList();
    if (!unknown.isEmpty()) {
      unknown.forEach(fetch -> queueExplain(fetch.sql()));
      readStatistics(
          fetches.stream()
              .flatMap(fetch -> Stream.ofNullable(fetch.table()))
              .filter(table -> known.statisticsOf(table) == null)
              .collect(Collectors.toCollection(LinkedHashSet::new)));
      unknown.forEach(this::estimate);
    }
  }

  @Override
  public Estimates.Query estimate(Fetch fetch) {
    SqlText sql = fetch.sql();
    List<String> key = keyOf(sql);
    Estimates.Query scan = known.estimateOf(key);
    if (scan == null) {
      PostgresPlan plan = explain(sql);
      scan = new Estimates.Query(plan.rows(), TIME_PER_COST_UNIT * plan.cost());
      known.put(key, scan, sql.has(SqlText.Parameter.class));
    }
    double perRow = TIME_PER_FETCHED_ROW + TIME_PER_FETCHED_VALUE * fetch.fields().size();
    return new Estimates.Query(scan.rows(), scan.nanos() + scan.rows() * perRow);
  }

  @Override
  public void observe(Fetch fetch, int rows) {
    known.observe(keyOf(fetch.sql()), rows);
  }

  /** It has the parameters' types, but not their values. */
  private List<String> keyOf(SqlText sql) {
    return CatalogQueries.keyOf("EXPLAIN " + executor.quirks().rewrite(sql), sql);
  }

  private PostgresPlan explain(SqlText query) {
    return PostgresPlan.of(queueExplain(query).get());
  }

  /** Has the server plan a query, unless it has done so in this session. */
  Supplier<List<String>> queueExplain(SqlText query) {
    return plans.computeIfAbsent(
        query,
        absent ->
            pipeline.query(
                SqlText.of("EXPLAIN ", query),
                rows -> SqlExecutor.readAll(rows, row -> row.getString(1))));
  }

  @Override
  public TableStatistics statisticsOf(TableName table) {
    TableStatistics statistics = known.statisticsOf(table);
    return statistics != null
        ? statistics
        : Objects.requireNonNull(readStatistics(Set.of(table)).get(table));
  }

  private Map<TableName, TableStatistics> readStatistics(Set<TableName> tables) {
    if (tables.isEmpty()) {
      return Map.of();
    }
    List<StatisticsRow> all =
        pipeline
            .fixedQuery(
                SqlText.of(NameLookup.given(tables), STATISTICS),
                rows -> SqlExecutor.readAll(rows, PostgresEstimator::statisticsAt))
            .get();
    Map<TableName, TableStatistics> read = new HashMap<>();
    for (TableName table : tables) {
      String name = table.toString();
      Map<String, Estimates.Column> columns = new HashMap<>();
      double rows = 0;
      for (StatisticsRow row : all.stream().filter(each -> each.table().equals(name)).toList()) {
        rows = row.rows();
        if (row.name() != null) {
          columns.put(row.name(), row.column());
        }
      }
      read.put(table, new TableStatistics(rows, catalog.primaryKeyOf(table), columns));
    }
    read.forEach(known::put);
    return read;
  }

  private static StatisticsRow statisticsAt(ResultSet row) throws SQLException {
    return new StatisticsRow(row.getString(6), row.getDouble(1), row.getString(2), columnAt(row));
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

  @Override
  public double timePerRoundTrip() {
    return roundTrip.nanos();
  }
}
