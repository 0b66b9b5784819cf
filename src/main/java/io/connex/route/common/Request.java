package io.connex.route.common;

import io.connex.source.Cancellation;
import io.connex.source.Parameters;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * One execution of a statement.
 *
 * @param parameters null for a plain statement, in which {@code ?} is not a parameter
 * @param resultStatements prepares the statement whose rows the caller will read
 * @param original null if the statement is only explained
 */
public record Request(
    String sql,
    @Nullable Parameters parameters,
    ResultStatements resultStatements,
    Cancellation cancellation,
    @Nullable Original original) {

  /** The caller's text on the caller's own statement, which keeps the result. */
  public interface Original {
    boolean run() throws SQLException;

    void cancel() throws SQLException;
  }

  /** Prepares vendor statements with the caller's result type, holdability and row limits. */
  @FunctionalInterface
  public interface ResultStatements {
    PreparedStatement prepare(String sql) throws SQLException;

    /** Whether the caller reads each row once, in order. */
    default boolean isForwardOnly() throws SQLException {
      return true;
    }

    /** The caller's fetch size, or 0 for none. */
    default int fetchSize() throws SQLException {
      return 0;
    }

    /** The most rows that the caller reads, or 0 for all. */
    default int maxRows() throws SQLException {
      return 0;
    }
  }
}
