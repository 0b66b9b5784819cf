package io.connex.source.mariadb;

import io.connex.dialect.Estimates;
import io.connex.dialect.Probe;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Estimates from the rows of each nested loop, since EXPLAIN gives no costs. */
final class MariaDbEstimates extends Estimates {
  private static final double NANOS_PER_READ_ROW = 250;
  private static final double NANOS_PER_BUFFERED_ROW = 50;
  private static final double NANOS_PER_LOOKUP = 700;

  /** A fetch's test of a join key. InnoDB puts no range above half of its table, even this one. */
  private static final Pattern KEY_IS_PRESENT = Pattern.compile("\\bcx\\.`[^`]++` IS NOT NULL");

  private final Server server;

  /** The first column of an index. Its count is 0 if unknown. */
  private record Index(String column, double distinct, boolean primary) {
    static Index of(ResultSet row) throws SQLException {
      return new Index(
          row.getString("Column_name"),
          row.getDouble("Cardinality"),
          row.getString("Key_name").equals("PRIMARY"));
    }
  }

  /**
   * One table's place in the loop of one SELECT.
   *
   * @param kept the share of its rows that go on to the next table
   */
  private record Access(String select, double rows, double kept, String extra) {
    static Access of(ResultSet row) throws SQLException {
      double kept = row.getDouble("filtered") / 100;
      return new Access(
          String.valueOf(row.getString("id")),
          Math.max(1, row.getDouble("rows")),
          kept == 0 ? 1 : kept,
          String.valueOf(row.getString("Extra")));
    }

    double nanosAfter(double outerRows) {
      if (extra.contains("BNLH") || extra.contains("hash join")) {
        return NANOS_PER_READ_ROW * rows + NANOS_PER_BUFFERED_ROW * outerRows * rows * kept;
      }
      return extra.contains("join buffer")
          ? NANOS_PER_READ_ROW * rows + NANOS_PER_BUFFERED_ROW * outerRows * rows
          : outerRows * (NANOS_PER_LOOKUP + NANOS_PER_READ_ROW * rows);
    }
  }

  MariaDbEstimates(Probe database, Server server) {
    super(database);
    this.server = server;
  }

  @Override
  public Query ofQuery(String query) throws SQLException {
    String explain = server.isMariaDb() ? "EXPLAIN EXTENDED " : "EXPLAIN FORMAT=TRADITIONAL ";
    Map<String, Double> rowsSoFar = new LinkedHashMap<>();
    double nanos = 0;
    String plain = EmptyQueries.toExplain(KEY_IS_PRESENT.matcher(query).replaceAll("TRUE"), server);
    for (Access access : database.rows(explain + plain, Access::of)) {
      double outerRows = rowsSoFar.getOrDefault(access.select(), 1.0);
      nanos += access.nanosAfter(outerRows);
      rowsSoFar.put(access.select(), outerRows * access.rows() * access.kept());
    }
    return new Query(rowsSoFar.values().iterator().next(), nanos);
  }

  /** Planning takes a dozen or more round trips, some of them through the catalog's files. */
  @Override
  public double nanosWorthPlanning(String query) {
    return 20e6;
  }

  /**
   * The server counts the distinct values of each index's first column, and knows nothing of skew.
   * The first rows show that, unless they are stored in the column's order.
   */
  @Override
  public Table ofTable(List<String> table) throws SQLException {
    String name = MariaDbTypes.quote(table);
    double rows = ofQuery("SELECT * FROM " + name).rows();
    List<Index> indexes =
        database.rows(
            "SHOW KEYS FROM " + name + " WHERE Seq_in_index = 1 AND Column_name IS NOT NULL",
            Index::of);
    Set<String> unordered = new TreeSet<>(indexes.stream().map(Index::column).toList());
    indexes.stream().filter(Index::primary).forEach(index -> unordered.remove(index.column()));
    String list =
        String.join(", ", unordered.stream().map(c -> MariaDbTypes.quote(List.of(c))).toList());
    Map<String, Column> columns = new HashMap<>();
    if (!unordered.isEmpty()) {
      String sample = "SELECT " + list + " FROM " + name + " USE INDEX () LIMIT " + SAMPLE_ROWS;
      columns.putAll(sampled(sample, rows).columns());
    }
    for (Index index : indexes) {
      if (index.distinct() > 0) {
        Column seen = columns.getOrDefault(index.column(), new Column(0, 0, List.of()));
        columns.put(index.column(), new Column(index.distinct(), seen.nulls(), seen.commonest()));
      }
    }
    return new Table(rows, columns);
  }

  @Override
  public double nanosPerJoinedRow() {
    return NANOS_PER_READ_ROW;
  }
}
