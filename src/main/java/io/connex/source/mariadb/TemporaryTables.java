package io.connex.source.mariadb;

import io.connex.dialect.Probe;
import java.sql.SQLException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The steps at which MySQL's plan for a query stores its rows in temporary tables.
 *
 * @param steps the lines of EXPLAIN for what follows the joins, the last step first
 */
record TemporaryTables(String steps) {
  private static final Pattern AFTER_JOINS =
      Pattern.compile(
          "-> (Limit|Sort|Filter|Window|Remove duplicates|Aggregate|Group|Stream results"
              + "|Temporary table|Table scan on <temporary>).*");
  private static final Pattern STORES = Pattern.compile("<temporary>|Stream results");
  private static final Pattern GROUPS =
      Pattern.compile("(?m)^-> (Aggregate|Group|Remove duplicates|Temporary table with dedup)");
  private static final String SORTED_GROUPS = "-> Group aggregate";

  static TemporaryTables of(String query, Probe database, Server server) throws SQLException {
    String explain = "EXPLAIN FORMAT=TREE " + EmptyQueries.toExplain(query, server);
    return new TemporaryTables(
        database
            .rows(explain, row -> row.getString(1))
            .get(0)
            .lines()
            .map(String::strip)
            .takeWhile(AFTER_JOINS.asMatchPredicate())
            .map(step -> step.replaceFirst(":.*", ""))
            .collect(Collectors.joining("\n")));
  }

  /** Whether the query itself forms groups, and not only a subquery of it. */
  boolean groups() {
    return GROUPS.matcher(steps).find();
  }

  boolean holdKeys() {
    return STORES.matcher(steps).find();
  }

  boolean holdAggregates() {
    return STORES.matcher(steps.split(SORTED_GROUPS, 2)[0]).find();
  }

  /** Whether the joined rows are stored before they are sorted into groups. */
  boolean holdArguments() {
    int grouping = steps.indexOf(SORTED_GROUPS);
    return grouping >= 0 && STORES.matcher(steps.substring(grouping)).find();
  }
}
