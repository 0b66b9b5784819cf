package io.connex.source;

import io.connex.dialect.Probe.Reader;
import io.connex.vocabulary.DatabaseFailure;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Runs Connex's own SQL on the caller's connection, with the caller's parameters, cancellably. */
public record SqlExecutor(
    Connection connection, Parameters parameters, Cancellation cancellation, DriverQuirks quirks) {

  /** What a driver needs done differently from plain JDBC. */
  public interface DriverQuirks {
    /** Changes a text before it is prepared. */
    default SqlText rewrite(SqlText text) {
      return text;
    }

    /** Sends the statements that have been held back, since another is about to follow them. */
    default void flush() throws SQLException {}

    /** Binds a value of Connex's own. */
    default void bind(PreparedStatement statement, int position, Object value) throws SQLException {
      statement.setObject(position, value);
    }

    /** Is told of a statement that holds the user's SQL, and whose columns DDL may change. */
    default void avoidCaching(PreparedStatement statement) throws SQLException {}

    /** The text to prepare, if all that is wanted of a query is its description. */
    default SqlText describable(SqlText query) {
      return query;
    }

    /** The columns that a statement would give. */
    default ResultSetMetaData describe(PreparedStatement statement) throws SQLException {
      return statement.getMetaData();
    }

    /** Stops whatever a statement is doing in the database. Called from another thread. */
    default void interrupt(Statement statement) throws SQLException {
      statement.cancel();
    }

    /** Takes back an interrupt that came too late for its statement, if there was one. */
    default void clearInterrupt() {}
  }

  /** Makes a statement for some SQL. */
  @FunctionalInterface
  public interface Preparer {
    PreparedStatement prepare(String sql) throws SQLException;
  }

  public SqlExecutor(Connection connection, Parameters parameters, Cancellation cancellation) {
    this(connection, parameters, cancellation, new DriverQuirks() {});
  }

  public SqlExecutor with(DriverQuirks other) {
    return new SqlExecutor(connection, parameters, cancellation, other);
  }

  /** The same executor for use after the caller has got its statement back. */
  public SqlExecutor frozen() {
    return new SqlExecutor(connection, parameters.frozen(), cancellation, quirks);
  }

  /** A fetch as the database gets it, with any blocks in it as the user wrote them. */
  public Fetch asSent(Fetch fetch) {
    return fetch.map(SqlText::original).map(quirks::rewrite);
  }

  /** Prepares and binds a text that holds some of the user's SQL. */
  public PreparedStatement prepare(SqlText query, Preparer preparer) throws SQLException {
    return prepare(query, preparer, true);
  }

  private PreparedStatement prepare(SqlText query, Preparer preparer, boolean once)
      throws SQLException {
    quirks.flush();
    SqlText text = quirks.rewrite(query);
    PreparedStatement statement = preparer.prepare(text.toString());
    try {
      if (once) {
        quirks.avoidCaching(statement);
      }
      int position = 0;
      for (SqlText.Piece piece : text.pieces()) {
        if (piece instanceof SqlText.Parameter parameter) {
          parameters.bind(parameter.index(), statement, ++position);
        } else if (piece instanceof SqlText.Value value) {
          quirks.bind(statement, ++position, value.object());
        }
      }
      return statement;
    } catch (SQLException | RuntimeException failure) {
      statement.close();
      throw failure;
    }
  }

  /** The same for a fixed query, which the driver may keep prepared. */
  public PreparedStatement prepareFixed(SqlText query, Preparer preparer) throws SQLException {
    return prepare(query, preparer, false);
  }

  public ResultSet executeQuery(PreparedStatement statement) throws SQLException {
    return interruptibly(statement, statement::executeQuery);
  }

  private <T> T interruptibly(Statement statement, Cancellation.Call<T> call) throws SQLException {
    try {
      return cancellation.during(() -> quirks.interrupt(statement), call);
    } finally {
      quirks.clearInterrupt();
    }
  }

  public <T> T query(SqlText query, Reader<ResultSet, T> reader) throws SQLException {
    try (PreparedStatement statement = prepare(query, connection::prepareStatement)) {
      return stream(statement, reader);
    }
  }

  /** Runs a query and reads its rows. Some databases do their work only as those are read. */
  public <T> T stream(PreparedStatement statement, Reader<ResultSet, T> reader)
      throws SQLException {
    return interruptibly(
        statement,
        () -> {
          try (ResultSet rows = statement.executeQuery()) {
            return reader.read(rows);
          }
        });
  }

  /** Something for each row of a fixed query, such as one on the catalog. */
  public <T> List<T> list(SqlText query, Reader<ResultSet, T> readRow) {
    return unchecked(
        () -> {
          try (PreparedStatement statement = prepareFixed(query, connection::prepareStatement);
              ResultSet rows = executeQuery(statement)) {
            return readAll(rows, readRow);
          }
        });
  }

  public static <T> List<T> readAll(ResultSet rows, Reader<ResultSet, T> readRow)
      throws SQLException {
    List<T> list = new ArrayList<>();
    while (rows.next()) {
      list.add(readRow.read(rows));
    }
    return list;
  }

  /** The columns that a query would have, without running it. */
  public <T> T describe(SqlText query, Reader<ResultSetMetaData, T> reader) {
    return unchecked(
        () -> {
          try (PreparedStatement statement = prepareToDescribe(query)) {
            return reader.read(metadataOf(statement));
          }
        });
  }

  /** A statement that is good for {@link #metadataOf} and must not be run. */
  public PreparedStatement prepareToDescribe(SqlText query) throws SQLException {
    return prepare(quirks.describable(query), connection::prepareStatement);
  }

  /** Describing waits for locks as running does, so it too can be cancelled. */
  public ResultSetMetaData metadataOf(PreparedStatement statement) throws SQLException {
    return interruptibly(statement, () -> quirks.describe(statement));
  }

  public List<String> labelsOf(SqlText query) {
    return describe(query, SqlExecutor::labelsIn);
  }

  public static List<String> labelsIn(ResultSetMetaData metadata) throws SQLException {
    List<String> labels = new ArrayList<>();
    for (int column = 1; column <= metadata.getColumnCount(); column++) {
      labels.add(metadata.getColumnLabel(column));
    }
    return labels;
  }

  /** Runs a command that must go through even after a cancel. */
  public void command(String sql) throws SQLException {
    quirks.flush();
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  public static <T> T unchecked(Cancellation.Call<T> call) {
    try {
      return call.run();
    } catch (SQLException failure) {
      throw new DatabaseFailure(failure);
    }
  }
}
