package io.connex.source.mariadb;

import io.connex.source.mariadb.SelectScanner.Select;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Gives the forms of a query that the server describes or explains without computing any rows.
 *
 * <p>MySQL runs a subquery in FROM while it plans, even for EXPLAIN or LIMIT 0, if it expects at
 * most one row of it. So there each such subquery is changed too.
 */
final class EmptyQueries {
  private record Edit(int from, int to, String text) {}

  private EmptyQueries() {}

  /**
   * The query with LIMIT 0, so that running it describes it. Neither driver's own description will
   * do: MySQL's runs the whole query, and MariaDB's ignores the parameters.
   */
  static String of(String query, Server server) {
    String text = withEmptyTables(query, server);
    Select select = new SelectScanner(text, server).outermost();
    // The arms of a set operation are run whatever its own limit is.
    String body = text.substring(0, select.cut) + "\n";
    return (select.selects && !select.combines ? body : "SELECT * FROM (" + body + ") cx_all")
        + " LIMIT 0";
  }

  /** The query with no rows in the subqueries that the server would run while it plans. */
  static String withEmptyTables(String query, Server server) {
    return apply(query, runEarly(query, server).map(table -> limit(table, 0)));
  }

  /** A query with the same joins, in which those subqueries are expected to give many rows. */
  static String toExplain(String query, Server server) {
    return apply(query, runEarly(query, server).flatMap(EmptyQueries::manyRows));
  }

  private static Stream<Edit> manyRows(Select table) {
    Edit unlimited = limit(table, Long.MAX_VALUE);
    return table.aggregates && !table.groups && !table.hasWindows
        ? Stream.of(new Edit(table.tail, table.tail, "\n GROUP BY RAND() "), unlimited)
        : Stream.of(unlimited);
  }

  private static Edit limit(Select table, long rows) {
    return new Edit(table.cut, table.end, "\n LIMIT " + rows);
  }

  /** The server never merges one of these, so a LIMIT changes none of its types. */
  private static Stream<Select> runEarly(String query, Server server) {
    List<Select> tables =
        server.isMariaDb() ? List.of() : new SelectScanner(query, server).tables();
    return tables.stream()
        .filter(table -> table.selects && !table.combines)
        .filter(table -> table.aggregates || table.cut < table.end);
  }

  private static String apply(String query, Stream<Edit> edits) {
    StringBuilder text = new StringBuilder();
    int done = 0;
    for (Edit edit : edits.sorted(Comparator.comparingInt(Edit::from)).toList()) {
      text.append(query, done, edit.from()).append(edit.text());
      done = edit.to();
    }
    return text.append(query, done, query.length()).toString();
  }
}
