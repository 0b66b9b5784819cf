package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.source.Estimator;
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
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.BaseStatement;
import org.postgresql.core.QueryExecutor;

/** One statement's work on PostgreSQL. */
final class PostgresSession implements Session, SqlExecutor.DriverQuirks {
  private static final Pattern FENCE_SETTINGS =
      Pattern.compile("(?i)'(transaction_(isolation|read_only)|idle_in_transaction_\\w+)'");

  private final BaseConnection driver;
  private final SqlExecutor executor;
  private final PostgresTransaction transaction;
  private final Catalog catalog;
  private final Transport transport;
  private final int prepareThreshold;
  private PostgresParameters parameters = PostgresParameters.NONE;

  /**
   * Begins the work.
   *
   * @param mayName whether the driver may keep Connex's fixed queries as named statements
   */
  PostgresSession(BaseConnection driver, SqlExecutor given, boolean mayName) throws SQLException {
    this.driver = driver;
    executor = given.with(this);
    transaction = new PostgresTransaction(driver, executor);
    catalog = new PostgresCatalog(executor);
    transport = new PostgresTransport(driver, executor);
    // Set on the connection, this also holds for the queries by which the driver looks up types.
    prepareThreshold = driver.getPrepareThreshold();
    driver.setPrepareThreshold(mayName ? prepareThreshold : 0);
  }

  @Override
  public List<String> adoptParameters(PreparedStatement original) throws SQLException {
    parameters = PostgresParameters.of(original, executor);
    return parameters.types();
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
    return new PostgresEstimator(executor, catalog);
  }

  @Override
  public Optional<SnapshotKey> version(ReferencedNames mentions, String sql) {
    return transaction.version(mentions, sql);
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
    HiddenCalls.screen(mentions, sql, executor);
  }

  @Override
  public boolean isRepeatable(Fetch fetch) {
    return !fetch.sql().mayReadClock();
  }

  @Override
  public boolean isStillAt(SnapshotKey version) {
    return transaction.sees(version.snapshot());
  }

  @Override
  public boolean beginReading(List<Fetch> fetches, boolean readsLater) {
    return transaction.beginReading(fetches, readsLater);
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
