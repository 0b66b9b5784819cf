package io.connex.source.generic;

import static io.connex.source.generic.DialectGuard.ask;

import io.connex.algebra.Declined;
import io.connex.dialect.Dialect;
import io.connex.dialect.Types;
import io.connex.source.Estimator;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.source.UnversionedSession;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One statement's work on a database that a dialect describes. */
final class GenericSession extends UnversionedSession {
  private final Dialect dialect;
  private final SqlExecutor executor;
  private final BindingProbe probe;
  private final RecentStatistics recent;
  private final Types types;
  private final GenericCatalog catalog;
  private boolean hasParameters;
  private Dialect.@Nullable Snapshot snapshot;

  GenericSession(
      Dialect dialect, SqlExecutor given, RecentStatistics recent, WidenedTypes widened) {
    this.recent = recent;
    this.dialect = dialect;
    this.executor = given.with(new GenericQuirks(dialect, given));
    this.probe = new BindingProbe(executor);
    this.types = ask(() -> dialect.types(probe));
    this.catalog = new GenericCatalog(types, ask(() -> dialect.functions(probe)), probe, widened);
  }

  @Override
  public List<String> adoptParameters(SqlText query) {
    hasParameters = true;
    return super.adoptParameters(query);
  }

  @Override
  public SqlExecutor executor() {
    return executor;
  }

  @Override
  public Catalog catalog() {
    return catalog;
  }

  @Override
  public Transport transport() {
    return new GenericTransport(
        ask(() -> dialect.transfer(probe)), dialect.formulas(), probe, executor, catalog.widened());
  }

  @Override
  public Estimator estimator() {
    return new GenericEstimator(ask(() -> dialect.estimates(probe)), catalog, probe, recent);
  }

  @Override
  public void screen(ReferencedNames mentions, SqlText query) {
    ask(
        () -> {
          catalog.known().screen(probe.print(query));
          return query;
        });
  }

  @Override
  public ResultSetMetaData describeAnswer(
      @Nullable ResultSetMetaData own, ResultSetMetaData answer) {
    return types.describeAnswer(own, answer, hasParameters);
  }

  @Override
  public boolean readsAlike(int type, int other) {
    return types.readsAlike(type, other);
  }

  @Override
  public boolean beginReading(List<Fetch> fetches, boolean readsLater) {
    if (fetches.size() <= 1 && !readsLater) {
      return true;
    }
    if (!readsLater && dialect.prefersOneStatement()) {
      return false;
    }
    snapshot = ask(() -> dialect.snapshot(probe)).orElse(null);
    if (snapshot == null && readsLater) {
      throw new Declined("two statements would read tables without one snapshot");
    }
    return snapshot != null;
  }

  @Override
  public void complete() throws SQLException {
    // If an open result is in the way, this is tried again once that is closed.
    if (snapshot != null && !executor.connection().isClosed()) {
      snapshot.release();
    }
    snapshot = null;
  }
}
