package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.catalog.Catalog;
import io.connex.catalog.Fetch;
import io.connex.catalog.Mentions;
import io.connex.catalog.SqlText;
import io.connex.source.Calls;
import io.connex.source.Estimator;
import io.connex.source.Session;
import io.connex.source.Transport;
import io.connex.source.Version;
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
final class PostgresSession implements Session, Calls.Habits {
  private static final Pattern FENCE_SETTINGS =
      Pattern.compile("(?i)'(transaction_(isolation|read_only)|idle_in_transaction_\\w+)'");

  private final BaseConnection driver;
  private final Calls calls;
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
  PostgresSession(BaseConnection driver, Calls given, boolean mayName) throws SQLException {
    this.driver = driver;
    calls = given.with(this);
    transaction = new PostgresTransaction(driver, calls);
    catalog = new PostgresCatalog(calls);
    transport = new PostgresTransport(driver, calls);
    // Set on the connection, this also holds for the queries by which the driver looks up types.
    prepareThreshold = driver.getPrepareThreshold();
    driver.setPrepareThreshold(mayName ? prepareThreshold : 0);
  }

  @Override
  public List<String> adoptParameters(PreparedStatement original) throws SQLException {
    parameters = PostgresParameters.of(original, calls);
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
  public Calls calls() {
    return calls;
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
    return new PostgresEstimator(calls, catalog);
  }

  @Override
  public Optional<Version> version(Mentions mentions, String sql) {
    return transaction.version(mentions, sql);
  }

  @Override
  public void requireUndoable() {
    transaction.requireUndoable();
  }

  @Override
  public void screen(Mentions mentions, SqlText query) {
    String sql = query.toString();
    if (mentions.functions().contains("current_setting") && FENCE_SETTINGS.matcher(sql).find()) {
      throw new Declined("the statement reads a setting that Connex changes while it works");
    }
    HiddenCalls.screen(mentions, sql, calls);
  }

  @Override
  public boolean isRepeatable(Fetch fetch) {
    return !fetch.sql().mayReadClock();
  }

  @Override
  public boolean isStillAt(Version version) {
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
  public Sequel sequel() {
    return new PostgresSequel(driver, calls);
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
