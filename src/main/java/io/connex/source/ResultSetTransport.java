package io.connex.source;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.nio.ByteBuffer;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads fetches through a plain result set. Whatever is not a number travels as text. */
public abstract class ResultSetTransport implements Transport {
  private final SqlExecutor executor;
  private final int fetchSize;

  /** Adds one value of the current row to its column. */
  @FunctionalInterface
  protected interface ValueReader {
    void read(ResultSet row, int column, ColumnBuilder into) throws SQLException;
  }

  protected ResultSetTransport(SqlExecutor executor, int fetchSize) {
    this.executor = executor;
    this.fetchSize = fetchSize;
  }

  /** What to select for a field. */
  protected abstract SqlText selected(Fetch.Field field);

  /** What another fetch of the same statement selects in the place of such a field. */
  protected abstract String absent(ColumnType type);

  protected abstract ValueReader readerOf(ColumnType type, Dictionary dictionary);

  /**
   * What to throw where a reader has declined a value of a fetch that is read alone.
   *
   * @param row stands on that value's row, with a column for each field
   */
  protected Declined refused(Declined reason, Fetch fetch, ResultSet row) throws SQLException {
    return reason;
  }

  @Override
  public final List<Rows> read(List<Fetch> fetches, Dictionary dictionary, Workspace workspace)
      throws SQLException {
    FetchUnion union = new FetchUnion(fetches.stream().map(this::asSelected).toList(), workspace);
    int first = union.isTagged() ? 2 : 1;
    ValueReader[] readers =
        union.slots().stream().map(type -> readerOf(type, dictionary)).toArray(ValueReader[]::new);
    try (PreparedStatement statement =
        executor.prepare(union.sql(this::absent), executor.connection()::prepareStatement)) {
      statement.setFetchSize(fetchSize);
      return executor.stream(
          statement,
          rows -> {
            while (rows.next()) {
              workspace.checkpoint();
              @Nullable ColumnBuilder[] builders = union.nextRow(first == 2 ? rows.getInt(1) : 0);
              for (int slot = 0; slot < builders.length; slot++) {
                ColumnBuilder builder = builders[slot];
                try {
                  if (builder != null) {
                    readers[slot].read(rows, first + slot, builder);
                  }
                } catch (Declined reason) {
                  throw union.isTagged() ? reason : refused(reason, fetches.get(0), rows);
                }
              }
            }
            return union.finish();
          });
    }
  }

  private Fetch asSelected(Fetch fetch) {
    return fetch.withFields(
        fetch.fields().stream().map(field -> field.withExpression(selected(field))).toList());
  }

  @Override
  public final boolean usesDictionary(ColumnType type) {
    return isText(type);
  }

  /** Whether values of a type travel as the database's text for them. */
  public static boolean isText(ColumnType type) {
    return !type.kind().isNumber() && type.kind() != Kind.BOOLEAN;
  }

  /** Stores the UTF-16 units themselves, since no encoding keeps an unpaired surrogate. */
  @Override
  public final int idOf(String text, Dictionary dictionary) {
    int length = text.length();
    ByteBuffer bytes = ByteBuffer.allocate(2 * length);
    bytes.asCharBuffer().put(text, 0, length);
    return dictionary.idOf(bytes.array(), 0, 2 * length);
  }

  @Override
  public final String textOf(int id, Dictionary dictionary) {
    return storedText(id, dictionary);
  }

  /** The text that was read under this id. */
  public static String storedText(int id, Dictionary dictionary) {
    return ByteBuffer.wrap(dictionary.entry(id)).asCharBuffer().toString();
  }
}
