package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.source.Estimator;
import io.connex.source.MetadataCache;
import io.connex.source.Session;
import io.connex.source.SnapshotKey;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.source.postgres.transport.PostgresTransport;
import io.connex.vocabulary.Catalog;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.BaseStatement;
import org.postgresql.core.QueryExecutor;

/** One statement's work on PostgreSQL. */
final class PostgresSession implements Session, SqlExecutor.DriverQuirks {
  private static final Pattern FENCE_SETTINGS =
      Pattern.compile("(?i)'(transaction_(isolation|read_only)|idle_in_transaction_\\w+)'");

  /** A cancel or time-out, a lost connection, a lock not granted, a deadlock or a conflict. */
  private static final Pattern INTERRUPTIONS = Pattern.compile("(57|08|40).*|55P03|25P0[34]");

  private final BaseConnection driver;
  private final SqlExecutor executor;
  private final Pipeline pipeline;
  private final PostgresTransaction transaction;
  private final MetadataCache metadata;
  private final KnownAnswers known;
  private final CatalogQueries queries;
  private final PostgresCatalog catalog;
  private final Transport transport;
  private final PostgresEstimator estimator;
  private final int prepareThreshold;
  private PostgresParameters parameters = PostgresParameters.NONE;
  private @Nullable Supplier<PostgresParameters> parametersAhead;

  /**
   * Begins the work.
   *
   * @param mayName whether the driver may keep Connex's fixed queries as named statements
   */
  PostgresSession(
      BaseConnection driver,
      SqlExecutor given,
      boolean mayName,
      MetadataCache metadata,
      RoundTripTime roundTrip)
      throws SQLException {
    this.driver = driver;
    this.metadata = metadata;
    executor = given.with(this);
    pipeline = new Pipeline(driver, executor, roundTrip);
    transaction =
        new PostgresTransaction(
            driver, UndoScope.choose(driver, true, executor), executor, pipeline);
    known = new KnownAnswers(metadata);
    queries = new CatalogQueries(executor, pipeline, known);
    catalog = new PostgresCatalog(queries, transaction::hasOneSnapshot);
    transport = new PostgresTransport(driver, executor);
    estimator =
        new PostgresEstimator(
            executor,
            pipeline,
            catalog,
            new KnownEstimates(known, transaction::latestSnapshot),
            roundTrip);
    // Set on the connection, this also holds for the queries by which the driver looks up types.
    prepareThreshold = driver.getPrepareThreshold();
    driver.setPrepareThreshold(mayName ? prepareThreshold : 0);
  }

  @Override
  public Optional<ResultSetMetaData> describeAhead(SqlText query) throws SQLException {
    Supplier<ResultSetMetaData> description =
        pipeline.query(PostgresTypes.unplanned(query), ResultSet::getMetaData);
    if (query.has(SqlText.Parameter.class)) {
      parametersAhead = PostgresParameters.ask(query, pipeline);
    }
    transaction.probe();
    try {
      pipeline.flush();
      catalog.described(query, description.get());
      return Optional.of(description.get());
    } catch (SQLException failure) {
      if (driver.isClosed() || isInterruption(failure)) {
        throw failure;
      }
      // The error does not say which part it is from, so each is now asked by itself.
      parametersAhead = null;
      transaction.restart();
      return Optional.empty();
    }
  }

  static boolean isInterruption(SQLException failure) {
    return INTERRUPTIONS.matcher(String.valueOf(failure.getSQLState())).matches();
  }

  @Override
  public List<String> adoptParameters(SqlText query) {
    parameters =
        (parametersAhead == null ? PostgresParameters.ask(query, pipeline) : parametersAhead).get();
    return parameters.types();
  }

  @Override
  public void flush() throws SQLException {
    pipeline.flush();
  }

  @Override
  public SqlText rewrite(SqlText text) {
    return parameters.putInto(text);
  }

  @Override
  public void bind(PreparedStatement statement, int position, Object value) throws SQLException {
    if (value instanceof UntypedText untyped) {
      statement.setObject(position, untyped.text(), Types.OTHER);
    } else {
      statement.setObject(position, value);
    }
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
    return transport;
  }

  @Override
  public Estimator estimator() {
    return estimator;
  }

  @Override
  public Optional<SnapshotKey> version(ReferencedNames mentions, String sql) {
    Optional<SnapshotKey> version = transaction.version(mentions, sql, metadata);
    version.ifPresent(known::shareUnder);
    catalog.mentioned(mentions.tables());
    return version;
  }

  @Override
  public void requireUndoable() {
    transaction.requireUndoable();
  }

  @Override
  public void screen(ReferencedNames mentions, SqlText query) {
    String sql = query.toString();
    if (mentions.functions().contains("current_setting") && FENCE_SETTINGS.matcher(sql).find()) {
      throw new Declined("the statement reads a setting that Connex changes while it works");
    }
    Supplier<List<Declined>> objections = HiddenCalls.objections(mentions, sql, queries);
    catalog.prefetch(mentions);
    if (!objections.get().isEmpty()) {
      throw objections.get().get(0);
    }
  }

  @Override
  public boolean isRepeatable(Fetch fetch) {
    return !fetch.sql().mayReadClock();
  }

  @Override
  public BooleanSupplier isStillAt(SnapshotKey version) {
    return transaction.sees(version.snapshot());
  }

  @Override
  public boolean beginReading(List<Fetch> fetches, boolean readsLater) throws SQLException {
    if (transaction.mustPlanFirst()) {
      fetches.forEach(fetch -> estimator.queueExplain(fetch.sql()));
    }
    return transaction.beginReading(fetches.size(), readsLater);
  }

  /** A server-side statement outlives DDL, and gets binary results, which print differently. */
  @Override
  public void avoidCaching(PreparedStatement statement) throws SQLException {
    NamedStatements.avoidFor(statement);
  }

  /** The driver's own way leaves a server-side statement behind, which fails after DDL. */
  @Override
  public ResultSetMetaData describe(PreparedStatement statement) throws SQLException {
    statement
        .unwrap(BaseStatement.class)
        .executeWithFlags(QueryExecutor.QUERY_DESCRIBE_ONLY | QueryExecutor.QUERY_ONESHOT);
    return statement.getMetaData();
  }

  /** A statement's own cancel reaches neither COPY nor a describe. */
  @Override
  public void interrupt(Statement statement) throws SQLException {
    driver.cancelQuery();
  }

  @Override
  public Optional<String> exportSnapshot() {
    return transaction.exportSnapshot();
  }

  @Override
  public void importSnapshot(String name) throws SQLException {
    transaction.importSnapshot(name);
  }

  @Override
  public BatchScope batchScope() {
    return new PostgresBatchScope(driver, executor);
  }

  @Override
  public ResultSet finish(SqlText query, SqlExecutor.Preparer results) throws SQLException {
    return transaction.finish(query, results);
  }

  @Override
  public void complete() throws SQLException {
    transaction.complete();
    driver.setPrepareThreshold(prepareThreshold);
  }

  @Override
  public void abandon() throws SQLException {
    driver.setPrepareThreshold(prepareThreshold);
    transaction.abandon();
  }

  @Override
  public void fail() throws SQLException {
    driver.setPrepareThreshold(prepareThreshold);
    transaction.fail();
  }
}
