package io.connex.source.postgres.transport;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.ColumnType.Variant;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.source.Dictionary;
import io.connex.source.FetchUnion;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.BaseStatement;
import org.postgresql.core.QueryExecutor;
import org.postgresql.core.TransactionState;

/**
 * Streams a SELECT with bound values into columns, a batch of rows at a time. The driver asks for
 * binary results only from a named statement, so the query itself makes the binary form of each
 * value whose text would depend on the settings.
 */
final class CursorReader {
  private static final int MAX_ROWS = 1 << 16;

  /** Nothing is known of the length of a text until some rows have come. */
  private static final int FIRST_ROWS_WITH_TEXT = 1 << 8;

  private static final int GROWTH = 8;
  private static final int BATCHES_PER_BUDGET = 16;

  /** What the driver holds for a row, and for each value in it, besides the values' own bytes. */
  private static final int OVERHEAD = 48;

  /** The length that a text is taken to have where its rows must come all at once. */
  private static final int ASSUMED_TEXT_BYTES = 128;

  private static final int ROWS_PER_CHECKPOINT = 1 << 8;

  private final SqlExecutor executor;
  private final FetchUnion union;
  private final ColumnType[] types;
  private final int firstColumn;
  private final Dictionary dictionary;
  private final Workspace workspace;
  private long widestRow;

  CursorReader(
      SqlExecutor executor, List<Fetch> fetches, Dictionary dictionary, Workspace workspace) {
    this.executor = executor;
    this.union = new FetchUnion(fetches.stream().map(CursorReader::encode).toList(), workspace);
    this.types = union.slots().toArray(ColumnType[]::new);
    this.firstColumn = union.isTagged() ? 2 : 1;
    this.dictionary = dictionary;
    this.workspace = workspace;
  }

  private static Fetch encode(Fetch fetch) {
    return fetch.withFields(
        fetch.fields().stream()
            .map(field -> field.withExpression(encode(field.expression(), field.type())))
            .toList());
  }

  private static SqlText encode(SqlText value, ColumnType type) {
    String send =
        switch (type.kind()) {
          case INTEGER, TEXT, OTHER -> "";
          case DECIMAL, MIXED_NUMBER -> "numeric_send";
          case FLOAT -> "float8send";
          case BOOLEAN -> "boolsend";
          // Each of these built-in types has a function of its own name.
          case PRINTED -> type.variant() == Variant.PLAIN ? "" : type.name() + "_send";
        };
    return send.isEmpty() ? value : SqlText.of("pg_catalog." + send + "(", value, ")");
  }

  List<Transport.Rows> read() throws SQLException {
    SqlText query =
        union.sql(type -> encode(SqlText.of(SqlTypes.cast("NULL", type)), type).toString());
    try (PreparedStatement statement =
        executor.prepare(query, executor.connection()::prepareStatement)) {
      if (isOutsideTransaction()) {
        return readAtOnce(statement);
      }
      boolean hasText = union.slots().stream().anyMatch(PostgresTransport::isInDictionary);
      int batch = fitting(hasText ? FIRST_ROWS_WITH_TEXT : MAX_ROWS);
      statement.setFetchSize(batch);
      return executor
          .cancellation()
          .during(
              () -> executor.quirks().interrupt(statement),
              () -> {
                // Under auto-commit the driver opens no cursor by itself, not even after a BEGIN.
                statement
                    .unwrap(BaseStatement.class)
                    .executeWithFlags(QueryExecutor.QUERY_FORWARD_CURSOR);
                return readAll(statement.getResultSet(), batch);
              });
    }
  }

  private boolean isOutsideTransaction() throws SQLException {
    BaseConnection driver = executor.connection().unwrap(BaseConnection.class);
    return driver.getAutoCommit() && driver.getTransactionState() == TransactionState.IDLE;
  }

  /** A cursor needs a transaction. Without one the driver holds all rows, in half of the budget. */
  private List<Transport.Rows> readAtOnce(PreparedStatement statement) throws SQLException {
    long texts = union.slots().stream().filter(PostgresTransport::isInDictionary).count();
    long bytesPerRow = (long) OVERHEAD * (firstColumn + types.length) + ASSUMED_TEXT_BYTES * texts;
    int most = (int) Math.min(Integer.MAX_VALUE - 1, workspace.limit() / 2 / bytesPerRow);
    statement.setMaxRows(most + 1);
    return executor.stream(
        statement,
        rows -> {
          for (int count = 1; rows.next(); count++) {
            if (count > most) {
              throw new Declined(
                  Code.RESOURCE,
                  "a fetch with bound values is too large to read without a transaction");
            }
            decode(rows);
            if (count % ROWS_PER_CHECKPOINT == 0) {
              workspace.checkpoint();
            }
          }
          return union.finish();
        });
  }

  private List<Transport.Rows> readAll(ResultSet rows, int firstBatch) throws SQLException {
    int batch = firstBatch;
    int left = batch;
    while (rows.next()) {
      decode(rows);
      if (--left % ROWS_PER_CHECKPOINT == 0) {
        workspace.checkpoint();
      }
      if (left == 0) {
        batch = fitting(Math.min(MAX_ROWS, GROWTH * batch));
        rows.setFetchSize(batch);
        left = batch;
      }
    }
    return union.finish();
  }

  /** No more rows than fit a small part of the budget, if none is wider than those seen. */
  private int fitting(int rows) {
    long bytesPerRow = widestRow + (long) OVERHEAD * (firstColumn + types.length);
    return (int) Math.max(1, Math.min(rows, workspace.limit() / BATCHES_PER_BUDGET / bytesPerRow));
  }

  private void decode(ResultSet row) throws SQLException {
    @Nullable ColumnBuilder[] builders = union.nextRow(union.isTagged() ? row.getInt(1) : 0);
    long width = 0;
    for (int slot = 0; slot < types.length; slot++) {
      ColumnBuilder builder = builders[slot];
      if (builder != null && types[slot].kind() == Kind.INTEGER) {
        long value = row.getLong(firstColumn + slot);
        if (row.wasNull()) {
          builder.addNull();
        } else {
          builder.add(value);
        }
      } else if (builder != null) {
        byte[] bytes = row.getBytes(firstColumn + slot);
        if (bytes == null) {
          builder.addNull();
        } else {
          BinaryValues.read(types[slot], bytes, 0, bytes.length, builder, dictionary);
          width += bytes.length;
        }
      }
    }
    widestRow = Math.max(widestRow, width);
  }
}
