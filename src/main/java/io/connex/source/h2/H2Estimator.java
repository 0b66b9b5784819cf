package io.connex.source.h2;

import io.connex.dialect.Estimates;
import io.connex.source.Estimator;
import io.connex.source.SqlExecutor;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Estimates from row counts and each table's index, since H2's plans have no costs. */
final class H2Estimator implements Estimator {
  private static final double TIME_PER_SCANNED_ROW = 100;
  private static final double TIME_PER_JOINED_ROW = 500;
  private static final double TIME_PER_FETCHED_ROW = 300;
  private static final double ROWS_OF_UNKNOWN_SOURCE = 10_000;
  private static final double SHARE_FOUND_BY_INDEX = 0.01;

  private static final int SAMPLE = 1000;
  private static final String KEY_TYPES =
      " AND DATA_TYPE IN ('TINYINT', 'SMALLINT', 'INTEGER', 'BIGINT', 'NUMERIC', 'CHARACTER',"
          + " 'CHARACTER VARYING', 'UUID', 'DATE')";

  /** The plan of a subquery or view stands in a comment, where names are quoted only if need be. */
  private static final String NAME = "\"[^\"]+\"|\\w+";

  /** A table with its index, which has a condition after a colon if it is a lookup. */
  private static final Pattern ACCESS =
      Pattern.compile(
          "(?<clause>FROM|JOIN) (?<schema>%1$s)\\.(?<table>%1$s)(?: (?:%1$s))?".formatted(NAME)
              + "\\s+/\\* (?<index>(?:%s)\\.[^:*]++)".formatted(NAME)
              + "(?:(?<lookup>:)|(?<filter>\\*/\\s+/\\* WHERE))?");

  private final SqlExecutor executor;
  private final Catalog catalog;

  H2Estimator(SqlExecutor executor, Catalog catalog) {
    this.executor = executor;
    this.catalog = catalog;
  }

  @Override
  public double timeOf(SqlText query) {
    return timeOfPlan(planOf(query));
  }

  /**
   * Joins are nested loops, so each table that is scanned multiplies the work. A loop over a whole
   * table is taken to find all rows of one that refers to it.
   */
  private double timeOfPlan(String plan) {
    double total = 0;
    double loop = 0;
    boolean unfiltered = false;
    for (Matcher access = ACCESS.matcher(plan); access.find(); ) {
      boolean scan = access.group("lookup") == null;
      if (access.group("clause").equals("FROM")) {
        loop = 1;
        unfiltered = scan && access.group("filter") == null;
      }
      if (scan) {
        loop *= rowsOf(tableOf(access));
      } else if (unfiltered && !access.group("index").contains("PRIMARY_KEY")) {
        loop = Math.max(loop, rowsOf(tableOf(access)));
      }
      total += loop;
    }
    return TIME_PER_SCANNED_ROW * total;
  }

  private static TableName tableOf(Matcher access) {
    return new TableName(
        Stream.of("schema", "table").map(part -> access.group(part).replace("\"", "")).toList());
  }

  @Override
  public Estimates.Query estimate(Fetch fetch) {
    String plan = planOf(fetch.sql());
    double rows = 0;
    for (Matcher access = ACCESS.matcher(plan); access.find(); ) {
      double size = rowsOf(tableOf(access));
      rows = Math.max(rows, access.group("lookup") == null ? size : size * SHARE_FOUND_BY_INDEX);
    }
    rows = rows == 0 && fetch.table() == null ? ROWS_OF_UNKNOWN_SOURCE : rows;
    return new Estimates.Query(rows, timeOfPlan(plan) + TIME_PER_FETCHED_ROW * rows);
  }

  private String planOf(SqlText query) {
    return executor.list(SqlText.of("EXPLAIN ", query), row -> row.getString(1)).get(0);
  }

  private double rowsOf(TableName table) {
    return executor
        .list(
            about("ROW_COUNT_ESTIMATE", "TABLES", table),
            row -> row.getObject(1) == null ? ROWS_OF_UNKNOWN_SOURCE : row.getDouble(1))
        .stream()
        .findFirst()
        .orElse(ROWS_OF_UNKNOWN_SOURCE);
  }

  /** Selectivity is the percentage of distinct values in a sample, and at least 1. */
  @Override
  public TableStatistics statisticsOf(TableName table) {
    double rows = rowsOf(table);
    Map<String, Double> distinct = new LinkedHashMap<>();
    executor.list(
        SqlText.of(about("COLUMN_NAME, SELECTIVITY", "COLUMNS", table), KEY_TYPES),
        row -> distinct.put(row.getString(1), rows * row.getDouble(2) / 100));
    boolean stored =
        executor
            .list(about("TABLE_TYPE", "TABLES", table), row -> row.getString(1))
            .contains("BASE TABLE");
    List<String> names = List.copyOf(distinct.keySet());
    List<List<Object>> sample = stored && !names.isEmpty() ? sample(table, names) : List.of();
    Map<String, Estimates.Column> columns = new HashMap<>();
    distinct.forEach(
        (name, count) ->
            columns.put(
                name, new Estimates.Column(count, 0, commonest(sample, names.indexOf(name)))));
    return new TableStatistics(rows, catalog.primaryKeyOf(table), columns);
  }

  /** H2 keeps no record of skew, so the first rows are looked at. */
  private List<List<Object>> sample(TableName table, List<String> columns) {
    String list = SqlText.join(", ", columns.stream().map(SqlText::quote).toList()).toString();
    return executor.list(
        SqlText.of("SELECT " + list + " FROM " + table + " FETCH FIRST " + SAMPLE + " ROWS ONLY"),
        row -> {
          List<Object> values = new ArrayList<>();
          for (int column = 1; column <= columns.size(); column++) {
            values.add(row.getObject(column));
          }
          return values;
        });
  }

  private static List<Double> commonest(List<List<Object>> sample, int column) {
    return sample.stream()
        .map(row -> row.get(column))
        .filter(Objects::nonNull)
        .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
        .values()
        .stream()
        .filter(count -> count >= SAMPLE / 100)
        .map(count -> (double) count / sample.size())
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  private static SqlText about(String columns, String view, TableName table) {
    List<String> parts = table.parts();
    return SqlText.of(
        "SELECT " + columns + " FROM INFORMATION_SCHEMA." + view + " WHERE TABLE_NAME = ",
        new SqlText.Value(table.table()),
        " AND TABLE_SCHEMA = ",
        parts.size() > 1 ? new SqlText.Value(parts.get(parts.size() - 2)) : "CURRENT_SCHEMA");
  }

  @Override
  public double timePerJoinedRow() {
    return TIME_PER_JOINED_ROW;
  }

  /** H2 runs a joined subquery again for each outer row. */
  @Override
  public double timePerRewrittenRow() {
    return Double.POSITIVE_INFINITY;
  }
}
