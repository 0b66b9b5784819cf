package io.connex.route.cost;

import io.connex.dialect.Estimates;
import io.connex.source.Estimator;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Asks the database each question once. */
public final class RememberingEstimator implements Estimator {
  private final Estimator database;
  private final Map<SqlText, Double> times = new HashMap<>();
  private final Map<Fetch, Estimates.Query> estimates = new HashMap<>();
  private final Map<TableName, TableStatistics> statistics = new HashMap<>();

  public RememberingEstimator(Estimator database) {
    this.database = database;
  }

  @Override
  public double timeOf(SqlText query) {
    return times.computeIfAbsent(query.original(), database::timeOf);
  }

  @Override
  public Set<String> tablesSummedFirst(SqlText statement) {
    return database.tablesSummedFirst(statement.original());
  }

  @Override
  public double timeWorthPlanning(SqlText statement) {
    return database.timeWorthPlanning(statement);
  }

  @Override
  public Estimates.Query estimate(Fetch fetch) {
    return estimates.computeIfAbsent(fetch.map(SqlText::original), database::estimate);
  }

  @Override
  public void prefetch(List<Fetch> fetches) {
    // One that holds a block may be as slow to plan as the whole statement.
    database.prefetch(
        fetches.stream()
            .filter(fetch -> fetch.sql().blocks().isEmpty() && !estimates.containsKey(fetch))
            .toList());
  }

  @Override
  public void observe(Fetch fetch, int rows) {
    database.observe(fetch.map(SqlText::original), rows);
  }

  @Override
  public double timePerRoundTrip() {
    return database.timePerRoundTrip();
  }

  @Override
  public TableStatistics statisticsOf(TableName table) {
    return statistics.computeIfAbsent(table, database::statisticsOf);
  }

  @Override
  public double timePerJoinedRow() {
    return database.timePerJoinedRow();
  }

  @Override
  public double timePerRewrittenRow() {
    return database.timePerRewrittenRow();
  }

  @Override
  public double timePerBlock() {
    return database.timePerBlock();
  }
}
