package io.connex.jdbc;

import io.connex.jdbc.forward.LockingConnection;
import io.connex.route.Router;
import io.connex.route.common.Counters;
import io.connex.route.common.Request;
import io.connex.route.common.Settings;
import io.connex.route.explain.Inspector;
import io.connex.route.memory.IdleConnections;
import io.connex.route.result.Outcome;
import io.connex.route.result.RowStream;
import io.connex.route.run.ConnexRuntime;
import java.sql.Array;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The vendor's connection, with a router in front of its statements. */
public final class ConnexConnection extends LockingConnection {

  @FunctionalInterface
  private interface Prepare {
    PreparedStatement on(String sql) throws SQLException;
  }

  final CancelTimer timer = new CancelTimer();
  private final Router router;
  private volatile @Nullable CancellableRun beingRouted;

  /** The vendor closes its own results with the connection, but these hold memory of Connex's. */
  private final Set<RowStream> streams = Collections.newSetFromMap(new WeakHashMap<>());

  ConnexConnection(Connection vendor, Router router) {
    super(vendor);
    this.router = router;
  }

  @Override
  public <T> T unwrap(Class<T> type) throws SQLException {
    return type == Inspector.class ? type.cast(router.inspector()) : super.unwrap(type);
  }

  @Override
  public boolean isWrapperFor(Class<?> type) throws SQLException {
    return type == Inspector.class || super.isWrapperFor(type);
  }

  Connection forAnswers() throws SQLException {
    return router.vendor();
  }

  public void useIdleConnections(IdleConnections idle) {
    router.useIdleConnections(idle);
  }

  /** This connection as a lease to another's router, through the pool's proxy for it. */
  public IdleConnections.Lease lend(Connection pooled) {
    return new IdleConnections.Lease(vendor, pooled);
  }

  /** Takes over the vendor's connection, which is closed with the result. */
  public static Connection around(Connection vendor, Settings settings) {
    return new ConnexConnection(vendor, new Router(vendor, settings, ConnexRuntime.DEFAULT));
  }

  /** Some work on the vendor's connection. */
  @FunctionalInterface
  public interface Work<T> {
    T on(Connection vendor) throws SQLException;
  }

  Array copyOf(Array parameter) throws SQLException {
    return router.copyOf(parameter);
  }

  /** Does work that bypasses the router, while other threads' statements wait. */
  public <T> T withVendor(Work<T> work) throws SQLException {
    return lock.call(() -> work.on(vendor));
  }

  public Settings settings() {
    return router.settings();
  }

  /** True for every {@code EXPLAIN CONNEX}, too. */
  boolean mayAnswer(@Nullable String sql) {
    return sql != null && router.mayAnswer(sql);
  }

  Outcome route(Request request, CancellableRun execution) throws SQLException {
    beingRouted = execution;
    try {
      return router.route(request);
    } finally {
      beingRouted = null;
    }
  }

  void failed(SQLException error) {
    router.failed(error);
  }

  RowStream track(RowStream stream) {
    synchronized (streams) {
      streams.add(stream);
    }
    return stream;
  }

  private void releaseStreams() {
    synchronized (streams) {
      streams.forEach(RowStream::release);
      streams.clear();
    }
  }

  @Override
  public Statement createStatement() throws SQLException {
    return statement(vendor.createStatement(), ResultSet.CONCUR_READ_ONLY);
  }

  @Override
  public Statement createStatement(int type, int concurrency) throws SQLException {
    return statement(vendor.createStatement(type, concurrency), concurrency);
  }

  @Override
  public Statement createStatement(int type, int concurrency, int holdability) throws SQLException {
    return statement(vendor.createStatement(type, concurrency, holdability), concurrency);
  }

  Statement statement(Statement created, int concurrency) {
    return new ConnexStatement<>(
        this, created, isReadOnly(concurrency) ? TextRouting.ALL : TextRouting.EXPLAIN_ONLY);
  }

  @Override
  public PreparedStatement prepareStatement(String sql) throws SQLException {
    return prepare(sql, true, vendor::prepareStatement);
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency)
      throws SQLException {
    return prepare(
        sql, isReadOnly(concurrency), text -> vendor.prepareStatement(text, type, concurrency));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return prepare(
        sql,
        isReadOnly(concurrency),
        text -> vendor.prepareStatement(text, type, concurrency, holdability));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int keys) throws SQLException {
    return prepare(
        sql, keys == Statement.NO_GENERATED_KEYS, text -> vendor.prepareStatement(text, keys));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, int[] keyColumns) throws SQLException {
    return prepare(sql, false, text -> vendor.prepareStatement(text, keyColumns));
  }

  @Override
  public PreparedStatement prepareStatement(String sql, String[] keyColumns) throws SQLException {
    return prepare(sql, false, text -> vendor.prepareStatement(text, keyColumns));
  }

  private PreparedStatement prepare(String sql, boolean routable, Prepare prepare)
      throws SQLException {
    boolean mayAnswer = mayAnswer(sql);
    if (mayAnswer && Router.isExplain(sql)) {
      String explained = router.standInFor(Router.explained(sql));
      return new ExplainPreparedStatement(this, prepare.on(explained), sql);
    }
    if (!routable || !mayAnswer) {
      return new PreparedStatementWrapper<>(this, prepare.on(sql));
    }
    String prepared = router.standInFor(sql);
    return new RoutedPreparedStatement(this, prepare.on(prepared), sql, !prepared.equals(sql));
  }

  private static boolean isReadOnly(int concurrency) {
    return concurrency == ResultSet.CONCUR_READ_ONLY;
  }

  @Override
  public CallableStatement prepareCall(String sql) throws SQLException {
    return CallableStatementProxy.around(vendor.prepareCall(ExplainText.refuse(sql)), this);
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency) throws SQLException {
    return CallableStatementProxy.around(
        vendor.prepareCall(ExplainText.refuse(sql), type, concurrency), this);
  }

  @Override
  public CallableStatement prepareCall(String sql, int type, int concurrency, int holdability)
      throws SQLException {
    return CallableStatementProxy.around(
        vendor.prepareCall(ExplainText.refuse(sql), type, concurrency, holdability), this);
  }

  @Override
  public DatabaseMetaData getMetaData() throws SQLException {
    return MetaDataProxy.around(vendor.getMetaData(), this);
  }

  @Override
  public void close() throws SQLException {
    abandonRouting();
    releaseStreams();
    try {
      vendor.close();
    } finally {
      timer.stop();
      Counters.awaitPublication();
    }
  }

  @Override
  public void abort(Executor executor) throws SQLException {
    vendor.abort(executor);
    releaseStreams();
    timer.stop();
    if (beingRouted != null) {
      executor.execute(this::abandonRouting);
    }
  }

  private void abandonRouting() {
    CancellableRun execution = beingRouted;
    if (execution != null) {
      execution.abandon();
    }
  }
}
