package io.connex.benchmark;

import io.connex.it.support.Explanation;
import io.connex.it.support.Sql;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;

/**
 * Reads the 5-edge paths of a graph, grouped by their first five vertices, and prints one line of
 * measurements. It is a process of its own, so that its heap can be small.
 */
public final class PathReader {
  static final String HEADER =
      "%-14s %10s %9s %12s %10s %9s %12s %11s"
          .formatted(
              "table",
              "edges",
              "groups",
              "rows read",
              "first, ms",
              "ns a row",
              "longest, ms",
              "heap, MB");

  private static final String FROM =
      " FROM %1$s a JOIN %1$s b ON b.src = a.dst JOIN %1$s c ON c.src = b.dst"
          + " JOIN %1$s d ON d.src = c.dst JOIN %1$s e ON e.src = d.dst";
  private static final String KEYS = "a.src, b.src, c.src, d.src, e.src";
  private static final int WARM_UP_ROWS = 500_000;

  /** The times are in nanoseconds. The last row has the keys and then the count. */
  private record Reading(long rows, long first, long rest, long longestWait, long[] lastRow) {}

  private PathReader() {}

  /** Takes a PostgreSQL URL, a table with the columns src and dst, and the rows to read. */
  public static void main(String[] args) throws SQLException {
    UrlDatabase database = UrlDatabase.postgres(args[0]);
    String from = FROM.formatted(args[1]);
    String sql = "SELECT " + KEYS + ", COUNT(*)" + from + " GROUP BY " + KEYS;
    try (Connection connex = database.connex(Contender.COLD.connexSettings());
        Connection plain = database.plain()) {
      Explanation.of(connex, sql).assertRoute("memory");
      read(connex, sql, WARM_UP_ROWS);
      Reading reading;
      long heap;
      try (PeakMemory memory = new PeakMemory()) {
        reading = read(connex, sql, Long.parseLong(args[2]));
        heap = memory.peak().heap();
      }
      verify(plain, from, reading.lastRow());
      String groups = "SELECT COUNT(*) FROM (SELECT 1" + from + " GROUP BY " + KEYS + ") t";
      System.out.printf(
          Locale.ROOT,
          "%-14s %,10d %9.1e %,12d %10.0f %9.0f %12.0f %4d of %d%n",
          args[1],
          Long.parseLong(Sql.value(plain, "SELECT COUNT(*) FROM " + args[1])),
          Double.parseDouble(Sql.value(connex, groups)),
          reading.rows(),
          reading.first() / 1e6,
          (double) reading.rest() / reading.rows(),
          reading.longestWait() / 1e6,
          heap,
          Runtime.getRuntime().maxMemory() >> 20);
    }
  }

  private static Reading read(Connection connection, String sql, long wanted) throws SQLException {
    long start = System.nanoTime();
    long[] row = new long[6];
    long first = 0;
    long last = 0;
    long longest = 0;
    long count = 0;
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      for (; count < wanted && rows.next(); count++) {
        for (int column = 0; column < row.length; column++) {
          row[column] = rows.getLong(column + 1);
        }
        long now = System.nanoTime();
        first = count == 0 ? now : first;
        longest = count == 0 ? 0 : Math.max(longest, now - last);
        last = now;
      }
    }
    if (count < wanted) {
      throw new SQLException("The table has only " + count + " groups");
    }
    return new Reading(count, first - start, last - first, longest, row);
  }

  private static void verify(Connection plain, String from, long[] row) throws SQLException {
    String keys = "(%d, %d, %d, %d, %d)".formatted(row[0], row[1], row[2], row[3], row[4]);
    String count = Sql.value(plain, "SELECT COUNT(*)" + from + " WHERE (" + KEYS + ") = " + keys);
    if (Long.parseLong(count) != row[5]) {
      throw new SQLException("The group " + keys + " has " + count + " paths, not " + row[5]);
    }
  }
}
