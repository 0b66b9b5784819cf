package io.connex.source.sqlite;

import io.connex.dialect.Estimates;
import io.connex.dialect.Probe;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;

/** Estimates from the row ids of the scanned tables, since SQLite's plans have no figures. */
final class SqliteEstimates extends Estimates {
  private static final double NANOS_PER_SCANNED_ROW = 60;
  private static final double SHARE_FOUND_BY_INDEX = 0.01;

  /** A table without row ids is counted, but only so far. */
  private static final int MOST_ROWS_COUNTED = 1_000_000;

  private final Map<List<Integer>, Double> rowsByRoot = new HashMap<>();

  SqliteEstimates(Probe database) {
    super(database);
  }

  /** Loops are added up, not multiplied: Connex sizes joins itself. */
  @Override
  public Query ofQuery(String query) throws SQLException {
    List<Bytecode.Step> steps = Bytecode.of(database, query).steps();
    double largest = 1;
    double all = 0;
    for (Bytecode.Step open : steps) {
      if (open.opcode().equals("OpenRead")) {
        double rows = rowsAt(open.p3(), open.p2()) * shareRead(open.p1(), steps);
        largest = Math.max(largest, rows);
        all += rows;
      }
    }
    return new Query(largest, all * NANOS_PER_SCANNED_ROW);
  }

  /** A search that has no end is how an index skips NULLs, and reads nearly all of it. */
  private static double shareRead(int cursor, List<Bytecode.Step> steps) {
    List<String> opcodes =
        steps.stream().filter(step -> step.p1() == cursor).map(Bytecode.Step::opcode).toList();
    boolean scanned =
        opcodes.contains("Rewind")
            || (opcodes.contains("Next") && opcodes.stream().noneMatch(o -> o.startsWith("IdxG")));
    return scanned ? 1 : SHARE_FOUND_BY_INDEX;
  }

  /** The rows of the table that is stored, or indexed, from a root page. */
  private double rowsAt(int schemaNumber, int page) throws SQLException {
    List<Integer> root = List.of(schemaNumber, page);
    Double rows = rowsByRoot.get(root);
    if (rows == null) {
      String schema = Schemas.of(database).get(schemaNumber);
      List<String> names =
          database.rows(
              "SELECT tbl_name FROM " + schema + ".sqlite_schema WHERE rootpage = " + page,
              row -> row.getString(1));
      rows = names.isEmpty() ? 1 : rowsOf(schema + "." + SqlText.quote(names.get(0)), names.get(0));
      rowsByRoot.put(root, rows);
    }
    return rows;
  }

  private double rowsOf(String table, String name) throws SQLException {
    String query =
        hasRowIds(name)
            ? "SELECT (SELECT MAX(_rowid_) FROM %1$s) - (SELECT MIN(_rowid_) FROM %1$s) + 1"
            : "SELECT COUNT(*) FROM (SELECT 1 FROM %s LIMIT " + MOST_ROWS_COUNTED + ")";
    return Math.max(1, database.rows(query.formatted(table), row -> row.getDouble(1)).get(0));
  }

  private boolean hasRowIds(String name) throws SQLException {
    String kinds = "SELECT type = 'table' AND NOT wr FROM pragma_table_list(%s)";
    List<Boolean> found = database.rows(kinds.formatted(database.bind(name)), r -> r.getBoolean(1));
    return !found.isEmpty() && !found.contains(false);
  }

  @Override
  public Table ofTable(List<String> table) throws SQLException {
    String name = new TableName(table).toString();
    double rows = ofQuery("SELECT * FROM " + name).rows();
    if (!hasRowIds(table.get(table.size() - 1))) {
      return new Table(rows, Map.of());
    }
    long span = (long) rows;
    LongStream offsets =
        span <= SAMPLE_ROWS ? LongStream.range(0, span) : new Random(0).longs(SAMPLE_ROWS, 0, span);
    return sampled(
        ("SELECT * FROM %1$s WHERE _rowid_ IN"
                + " (SELECT value + (SELECT MIN(_rowid_) FROM %1$s) FROM json_each(%2$s))")
            .formatted(name, database.bind(Arrays.toString(offsets.toArray()))),
        rows);
  }

  @Override
  public double nanosPerJoinedRow() {
    return 120;
  }

  @Override
  public double nanosPerFetchedValue() {
    return 150;
  }
}
