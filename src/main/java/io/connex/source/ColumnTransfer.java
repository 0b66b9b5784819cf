package io.connex.source;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntColumn;
import io.connex.engine.vector.ObjectColumn;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves the columns of one statement between the database and the engine. Where the engine must
 * sort dictionary values, the database ranks the distinct ones: text order is never decided in
 * Java.
 */
public final class ColumnTransfer {
  /** What one value takes while it is on its way to the database, as text and in the driver. */
  private static final int BYTES_PER_SENT_VALUE = 48;

  /** A text is held once as it is sent, and once more by the driver. */
  private static final int COPIES_OF_SENT_TEXT = 2;

  private final Transport transport;
  private final Workspace workspace;
  private final Dictionary dictionary;

  /**
   * A column as the engine sees it.
   *
   * @param idsByRank the dictionary id that each of its numbers stands for, if they are ranks
   */
  public record Received(Column column, @Nullable Column idsByRank) {}

  /** A column of texts, as positions in a sorted list of them. */
  public record Texts(Column ranks, List<String> byRank) {}

  public ColumnTransfer(Transport transport, Dictionary dictionary, Workspace workspace) {
    this.transport = transport;
    this.workspace = workspace;
    this.dictionary = dictionary;
  }

  /** The same transfer, reserving its memory elsewhere. */
  public ColumnTransfer in(Workspace other) {
    return new ColumnTransfer(transport, dictionary, other);
  }

  public List<Transport.Rows> read(List<Fetch> fetches) throws SQLException {
    return transport.read(fetches, dictionary, workspace);
  }

  /** Ranks the ordered fields. Those of one type can then be compared with each other. */
  public List<Received> order(List<Fetch.Field> fields, List<Column> columns) throws SQLException {
    List<Received> received = new ArrayList<>();
    Map<ColumnType, List<Integer>> comparable = new LinkedHashMap<>();
    for (int i = 0; i < fields.size(); i++) {
      received.add(new Received(columns.get(i), null));
      ColumnType type = fields.get(i).type();
      if (fields.get(i).ordered() && transport.usesDictionary(type)) {
        comparable.computeIfAbsent(type, same -> new ArrayList<>()).add(i);
      }
    }
    for (List<Integer> group : comparable.values()) {
      List<Column> ids = group.stream().map(columns::get).toList();
      FixedColumn sorted = sortInDatabase(ids, fields.get(group.get(0)).type());
      int[] ranks = workspace.ints(dictionary.size());
      for (int rank = 0; rank < sorted.size(); rank++) {
        ranks[(int) sorted.unscaled(rank)] = rank;
      }
      for (int i : group) {
        received.set(i, new Received(lookUp(new IntColumn(ranks), columns.get(i)), sorted));
      }
    }
    return received;
  }

  private FixedColumn sortInDatabase(List<Column> columns, ColumnType type) throws SQLException {
    IntColumn ids = new IntColumn(Dictionary.idsIn(columns));
    SqlText table =
        send(
            ids.size(),
            List.of(new Transport.Values(ids, type), new Transport.Values(ids, SqlTypes.INTEGER)));
    return (FixedColumn) readInOrder(table, field("cx_sent.c1", SqlTypes.INTEGER), 0);
  }

  /** Reads out a column of text, in an order that is Java's own and the same on every run. */
  public Texts textsOf(Column ids) {
    Map<String, Integer> sorted = new TreeMap<>();
    for (int id : Dictionary.idsIn(List.of(ids))) {
      String text = transport.textOf(id, dictionary);
      workspace.checkpoint();
      workspace.reserve(2L * (BYTES_PER_SENT_VALUE + text.length()));
      sorted.put(text, id);
    }
    int[] ranks = workspace.ints(dictionary.size());
    int rank = 0;
    for (int id : sorted.values()) {
      ranks[id] = rank++;
    }
    return new Texts(lookUp(new IntColumn(ranks), ids), List.copyOf(sorted.keySet()));
  }

  /** Has the database evaluate an expression over {@code cx_sent} for each of some rows. */
  public Column evaluate(int size, List<Transport.Values> operands, Fetch.Field expression)
      throws SQLException {
    List<Transport.Values> columns = new ArrayList<>(operands);
    columns.add(new Transport.Values(sequence(size), SqlTypes.INTEGER));
    Column result = readInOrder(send(size, columns), expression, operands.size());
    if (result.size() != size) {
      throw new Declined("an expression does not give one value for each row");
    }
    return result;
  }

  /** A subquery that holds these rows. A column of objects holds strings. */
  public SqlText send(int size, List<Transport.Values> columns) {
    List<Transport.Values> sent =
        columns.isEmpty()
            ? List.of(new Transport.Values(sequence(size), SqlTypes.INTEGER))
            : columns;
    workspace.reserve((long) BYTES_PER_SENT_VALUE * size * sent.size());
    if (sent.stream().noneMatch(values -> values.column() instanceof ObjectColumn)) {
      return table(size, sent, dictionary);
    }
    // The usual dictionary may be the cache's, where new strings would stay.
    Dictionary own = new Dictionary(workspace);
    return table(size, sent.stream().map(values -> moveTo(own, values)).toList(), own);
  }

  private SqlText table(int size, List<Transport.Values> columns, Dictionary texts) {
    for (Transport.Values values : columns) {
      workspace.checkpoint();
      if (transport.usesDictionary(values.type())) {
        workspace.reserve(COPIES_OF_SENT_TEXT * lengthOf(values.column(), texts));
      }
    }
    return transport.table(size, columns, texts);
  }

  /** The bytes of all the texts that are sent for a column. */
  private long lengthOf(Column ids, Dictionary texts) {
    IntStream sent =
        transport.sendsEachTextOnce()
            ? IntStream.of(Dictionary.idsIn(List.of(ids)))
            : IntStream.range(0, ids.size())
                .filter(row -> !ids.isNull(row))
                .map(row -> (int) ((FixedColumn) ids).unscaled(row));
    return sent.mapToLong(texts::length).sum();
  }

  private Transport.Values moveTo(Dictionary own, Transport.Values values) {
    Column column = values.column();
    if (!transport.usesDictionary(values.type())) {
      return values;
    }
    int[] ids = workspace.ints(column.size());
    for (int row = 0; row < ids.length; row++) {
      if (column.isNull(row)) {
        ids[row] = IntColumn.NULL;
      } else if (column instanceof ObjectColumn strings) {
        ids[row] = transport.idOf(String.valueOf(strings.value(row)), own);
      } else {
        byte[] entry = dictionary.entry((int) ((FixedColumn) column).unscaled(row));
        ids[row] = own.idOf(entry, 0, entry.length);
      }
    }
    return new Transport.Values(new IntColumn(ids), values.type());
  }

  /** The most that a row of these types takes on its way to the database and back. */
  public long bytesPerRow(List<ColumnType> types) {
    long texts = types.stream().filter(transport::usesDictionary).count();
    return BYTES_PER_SENT_VALUE * (1L + types.size()) + 4 * texts * dictionary.longest();
  }

  /** A column with values of the same kind as one that was received, ready to be sent. */
  public Transport.Values valuesLike(Received origin, Column column, ColumnType type) {
    Column ids = origin.idsByRank();
    return new Transport.Values(ids == null ? column : lookUp(ids, column), type);
  }

  private Column readInOrder(SqlText table, Fetch.Field field, int sortColumn) throws SQLException {
    SqlText from = SqlText.of(table, " cx_sent ORDER BY cx_sent.c" + sortColumn);
    return read(List.of(new Fetch(from, null, List.of(), List.of(field)))).get(0).columns().get(0);
  }

  private static Fetch.Field field(String column, ColumnType type) {
    return new Fetch.Field(SqlText.of(column), "", type, false);
  }

  private IntColumn sequence(int size) {
    workspace.reserve(4L * size);
    return new IntColumn(IntStream.range(0, size).toArray());
  }

  private Column lookUp(Column table, Column positions) {
    int[] rows = workspace.ints(positions.size());
    Arrays.setAll(
        rows, row -> positions.isNull(row) ? -1 : (int) ((FixedColumn) positions).unscaled(row));
    return table.gather(rows, rows.length);
  }
}
