package io.connex.route.result;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** The outcome of a request: Connex's answer, or a pass-through. */
public sealed interface Outcome {
  /**
   * Connex answered.
   *
   * @param rows the vendor's own rows, whose labels may differ from the original text's
   * @param metadata what the database describes for the original text
   * @param statements the vendor statements that keep both alive; the first one produced the rows
   * @param stream gives all rows, where {@code rows} holds only the first batch
   */
  record Answered(
      ResultSet rows,
      ResultSetMetaData metadata,
      List<Statement> statements,
      @Nullable RowStream stream)
      implements Outcome, AutoCloseable {
    public Answered(ResultSet rows, ResultSetMetaData metadata, List<Statement> statements) {
      this(rows, metadata, statements, null);
    }

    @Override
    public void close() throws SQLException {
      try (stream) {
        for (Statement statement : statements) {
          statement.close();
        }
      }
    }
  }

  /** The database has answered, on the caller's own statement. */
  record Ran() implements Outcome {}

  /**
   * The caller must run the original text on its own statement.
   *
   * @param elapsedNanos to be told how long that took, also when it was cancelled or timed out
   */
  record PassThrough(LongConsumer elapsedNanos) implements Outcome {}
}
