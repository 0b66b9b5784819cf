package io.connex.source.generic;

import static io.connex.source.generic.DialectGuard.ask;

import io.connex.dialect.Estimates;
import io.connex.source.Estimator;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;

/** An estimator that asks a dialect's {@link Estimates}. */
record GenericEstimator(
    Estimates estimates, Catalog catalog, BindingProbe probe, RecentStatistics recent)
    implements Estimator {
  @Override
  public double timeOf(SqlText query) {
    return ask(() -> estimates.ofQuery(probe.print(query))).nanos();
  }

  @Override
  public double timeWorthPlanning(SqlText statement) {
    return ask(() -> estimates.nanosWorthPlanning(probe.print(statement)));
  }

  @Override
  public Estimates.Query estimate(Fetch fetch) {
    Estimates.Query query = ask(() -> estimates.ofQuery(probe.print(fetch.sql())));
    double values = query.rows() * Math.max(1, fetch.fields().size());
    return new Estimates.Query(
        query.rows(), query.nanos() + values * estimates.nanosPerFetchedValue());
  }

  @Override
  public TableStatistics statisticsOf(TableName table) {
    return recent.of(table, this::find);
  }

  private TableStatistics find(TableName table) {
    Estimates.Table known = ask(() -> estimates.ofTable(table.parts()));
    return new TableStatistics(known.rows(), catalog.primaryKeyOf(table), known.columns());
  }

  @Override
  public double timePerBlock() {
    return estimates.nanosPerBlock();
  }

  @Override
  public double timePerJoinedRow() {
    return estimates.nanosPerJoinedRow();
  }
}
