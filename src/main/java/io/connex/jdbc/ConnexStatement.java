package io.connex.jdbc;

import io.connex.jdbc.forward.ForwardingStatement;
import io.connex.jdbc.forward.ResultSetWrapper;
import io.connex.route.common.Request;
import io.connex.route.result.Outcome;
import io.connex.source.Cancellation;
import io.connex.source.Cancellation.Call;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A statement that offers its queries to the router, and runs all else on the vendor's. */
class ConnexStatement<S extends Statement> extends ForwardingStatement<S> {
  final StatementResults results;
  final ConnexConnection connection;
  private final TextRouting textRouting;
  private boolean escapeProcessing = true;
  private boolean hasCursorName;
  private volatile @Nullable CancellableRun running;

  ConnexStatement(ConnexConnection connection, S vendor, TextRouting textRouting) {
    super(vendor);
    this.connection = connection;
    this.textRouting = textRouting;
    this.results = new StatementResults(this, vendor);
  }

  /** Runs an execution that the router has no say in. */
  final <T> T passThrough(Call<T> original) throws SQLException {
    results.expectVendorResults();
    return connection.lock.call(original);
  }

  /**
   * Runs an execution as the router decides.
   *
   * @param original runs the text on the vendor's statement
   * @param answered gives the return value of the caller's method for Connex's own rows
   */
  final <T> T route(
      String sql,
      @Nullable RecordedParameters parameters,
      Call<T> original,
      Function<ResultSet, T> answered)
      throws SQLException {
    return connection.lock.call(
        () -> {
          // A closed statement or connection fails here, with the vendor's error.
          int timeoutSeconds = vendor.getQueryTimeout();
          results.discardAll();
          try (CancellableRun execution =
              new CancellableRun(connection.timer, timeoutSeconds, new Cancellation())) {
            running = execution;
            OriginalRun<T> tried = new OriginalRun<>(original);
            Outcome outcome = ask(sql, parameters, execution, tried);
            if (outcome instanceof Outcome.Ran) {
              return Objects.requireNonNull(tried.result);
            }
            if (outcome instanceof Outcome.Answered answer) {
              return answered.apply(present(answer));
            }
            if (ExplainText.matches(sql)) {
              throw new SQLException("The statement cannot be explained", "0A000");
            }
            results.expectVendorResults();
            return execution.passThrough(vendor, original, (Outcome.PassThrough) outcome);
          } catch (SQLException error) {
            connection.failed(error);
            throw error;
          } finally {
            running = null;
          }
        });
  }

  /** The original text, for the router to try. */
  private final class OriginalRun<T> implements Request.Original {
    private final Call<T> call;
    private @Nullable T result;
    private @Nullable SQLException failure;

    OriginalRun(Call<T> call) {
      this.call = call;
    }

    @Override
    public boolean run() throws SQLException {
      results.expectVendorResults();
      try {
        result = call.run();
        return true;
      } catch (SQLException e) {
        failure = e;
        throw e;
      }
    }

    @Override
    public void cancel() throws SQLException {
      vendor.cancel();
    }
  }

  private Outcome ask(
      String sql,
      @Nullable RecordedParameters parameters,
      CancellableRun execution,
      OriginalRun<?> tried)
      throws SQLException {
    Request request =
        new Request(
            sql,
            parameters,
            new ResultStatementFactory(connection.forAnswers(), vendor),
            execution.cancellation,
            tried);
    try {
      return connection.route(request, execution);
    } catch (SQLException e) {
      if (parameters != null && parameters.takeAskedForUnset() && !ExplainText.matches(sql)) {
        // The vendor refuses the statement in its own words.
        return new Outcome.PassThrough(nanos -> {});
      }
      throw e.equals(tried.failure) ? execution.explain(e) : e;
    } finally {
      if (parameters != null) {
        parameters.takeAskedForUnset();
      }
    }
  }

  private ResultSet present(Outcome.Answered answer) throws SQLException {
    ResultSet rows = results.present(answer, connection);
    if (vendor.isClosed()) {
      // Another thread closed the statement meanwhile.
      results.discardAnswer();
    }
    return rows;
  }

  /** Whether the caller changed how the text is read or used, which only the vendor can honour. */
  final boolean needsVendor() {
    return !escapeProcessing || hasCursorName;
  }

  private boolean isForRouter(String sql, boolean wantsKeys) throws SQLException {
    if (textRouting == TextRouting.PREPARED) {
      ExplainText.refuse(sql);
      return false;
    }
    boolean routable = textRouting == TextRouting.ALL && !wantsKeys && !needsVendor();
    return routable ? connection.mayAnswer(sql) : ExplainText.matches(sql);
  }

  @Override
  public ResultSet executeQuery(String sql) throws SQLException {
    Call<ResultSet> original = () -> results.wrap(vendor.executeQuery(sql));
    return isForRouter(sql, false)
        ? route(sql, null, original, rows -> rows)
        : passThrough(original);
  }

  @Override
  public boolean execute(String sql) throws SQLException {
    return executeText(sql, false, () -> vendor.execute(sql));
  }

  @Override
  public boolean execute(String sql, int keys) throws SQLException {
    return executeText(sql, keys != NO_GENERATED_KEYS, () -> vendor.execute(sql, keys));
  }

  @Override
  public boolean execute(String sql, int[] keyColumns) throws SQLException {
    return executeText(sql, true, () -> vendor.execute(sql, keyColumns));
  }

  @Override
  public boolean execute(String sql, String[] keyColumns) throws SQLException {
    return executeText(sql, true, () -> vendor.execute(sql, keyColumns));
  }

  private boolean executeText(String sql, boolean wantsKeys, Call<Boolean> original)
      throws SQLException {
    return isForRouter(sql, wantsKeys)
        ? route(sql, null, original, rows -> true)
        : passThrough(original);
  }

  @Override
  public int executeUpdate(String sql) throws SQLException {
    return passThrough(() -> vendor.executeUpdate(ExplainText.refuse(sql)));
  }

  @Override
  public int executeUpdate(String sql, int keys) throws SQLException {
    return passThrough(() -> vendor.executeUpdate(ExplainText.refuse(sql), keys));
  }

  @Override
  public int executeUpdate(String sql, int[] keyColumns) throws SQLException {
    return passThrough(() -> vendor.executeUpdate(ExplainText.refuse(sql), keyColumns));
  }

  @Override
  public int executeUpdate(String sql, String[] keyColumns) throws SQLException {
    return passThrough(() -> vendor.executeUpdate(ExplainText.refuse(sql), keyColumns));
  }

  @Override
  public long executeLargeUpdate(String sql) throws SQLException {
    return passThrough(() -> vendor.executeLargeUpdate(ExplainText.refuse(sql)));
  }

  @Override
  public long executeLargeUpdate(String sql, int keys) throws SQLException {
    return passThrough(() -> vendor.executeLargeUpdate(ExplainText.refuse(sql), keys));
  }

  @Override
  public long executeLargeUpdate(String sql, int[] keyColumns) throws SQLException {
    return passThrough(() -> vendor.executeLargeUpdate(ExplainText.refuse(sql), keyColumns));
  }

  @Override
  public long executeLargeUpdate(String sql, String[] keyColumns) throws SQLException {
    return passThrough(() -> vendor.executeLargeUpdate(ExplainText.refuse(sql), keyColumns));
  }

  @Override
  public void addBatch(String sql) throws SQLException {
    vendor.addBatch(ExplainText.refuse(sql));
  }

  @Override
  public int[] executeBatch() throws SQLException {
    return passThrough(vendor::executeBatch);
  }

  @Override
  public long[] executeLargeBatch() throws SQLException {
    return passThrough(vendor::executeLargeBatch);
  }

  @Override
  public @Nullable ResultSet getResultSet() throws SQLException {
    return results.current();
  }

  @Override
  public int getUpdateCount() throws SQLException {
    return results.isAnswer() ? -1 : vendor.getUpdateCount();
  }

  @Override
  public long getLargeUpdateCount() throws SQLException {
    return results.isAnswer() ? -1 : vendor.getLargeUpdateCount();
  }

  @Override
  public boolean getMoreResults() throws SQLException {
    return results.isAnswer() ? getMoreResults(CLOSE_CURRENT_RESULT) : vendor.getMoreResults();
  }

  @Override
  public boolean getMoreResults(int whatToClose) throws SQLException {
    if (results.isAnswer()) {
      results.movePastAnswer(whatToClose);
      return false;
    }
    return vendor.getMoreResults(whatToClose);
  }

  @Override
  public @Nullable ResultSet getGeneratedKeys() throws SQLException {
    ResultSet keys = vendor.getGeneratedKeys();
    return keys == null ? null : new ResultSetWrapper(this, keys);
  }

  @Override
  public @Nullable SQLWarning getWarnings() throws SQLException {
    return results.warnings();
  }

  @Override
  public void clearWarnings() throws SQLException {
    results.clearWarnings();
  }

  @Override
  public void setEscapeProcessing(boolean enable) throws SQLException {
    vendor.setEscapeProcessing(enable);
    escapeProcessing = enable;
  }

  @Override
  public void setCursorName(String name) throws SQLException {
    vendor.setCursorName(name);
    hasCursorName = true;
  }

  @Override
  public Connection getConnection() throws SQLException {
    // The vendor decides whether a closed statement may still be asked.
    vendor.getConnection();
    return connection;
  }

  @Override
  public void cancel() throws SQLException {
    CancellableRun execution = running;
    if (execution != null) {
      execution.cancel();
    } else {
      vendor.cancel();
      results.cancelFetch();
    }
  }

  @Override
  public void close() throws SQLException {
    CancellableRun execution = running;
    if (execution != null) {
      execution.abandon();
    }
    try {
      results.discardAnswer();
    } finally {
      vendor.close();
    }
  }

  /** Logging tools print a statement to see its text, as pgjdbc and H2 show it. */
  @Override
  public String toString() {
    return vendor.toString();
  }

  /** Lets its results lead back to the proxy through which the caller knows it. */
  final void presentAs(Statement proxy) {
    results.ownedBy(proxy);
  }
}
