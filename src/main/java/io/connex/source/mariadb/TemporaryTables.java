package io.connex.source.mariadb;

import io.connex.dialect.Probe;
import io.connex.dialect.Types;
import io.connex.source.generic.Forwarder;
import io.connex.source.mariadb.MariaDbTypes.Described;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether MySQL's plan for one statement passes its results through a temporary table. That
 * changes some types: {@code YEAR(d)} is a BIGINT as it is computed, and an INT once it is stored.
 * A description without rows has no plan, and so always gives the first.
 */
final class TemporaryTables {
  /** The steps of a plan that follow its joins. */
  private static final Pattern LAST_STEP =
      Pattern.compile(
          "-> (Limit|Sort|Filter|Window|Remove duplicates|Aggregate|Group|Stream results"
              + "|Temporary table|Table scan on <temporary>).*");

  private static final Pattern STORES = Pattern.compile("<temporary>|Stream results");
  private static final Pattern GROUPS =
      Pattern.compile("(?m)^-> (Aggregate|Group|Remove duplicates|Temporary table with dedup)");

  private static final String SORTED_GROUPS = "-> Group aggregate";

  private static final Set<String> TYPE_PROPERTIES =
      Set.of(
          "getColumnType",
          "getColumnTypeName",
          "getColumnClassName",
          "getPrecision",
          "getScale",
          "isSigned");

  private final Probe database;
  private final Server server;
  private final Mentioned mentioned;
  private final Set<List<String>> changes = new HashSet<>();
  private @Nullable String lastSteps;

  TemporaryTables(Probe database, Server server, Mentioned mentioned) {
    this.database = database;
    this.server = server;
    this.mentioned = mentioned;
  }

  /** Whether the keys of the statement's groups come out of one. */
  boolean holdKeys() throws SQLException {
    return isInSubquery() || STORES.matcher(lastSteps()).find();
  }

  /**
   * Picks the type of a MIN or MAX.
   *
   * @param argument that of its argument, once stored
   */
  Described ofExtreme(Described computed, Described stored, Described argument)
      throws SQLException {
    if (computed.name().equals(stored.name()) && computed.name().equals(argument.name())) {
      return computed;
    }
    String[] around = lastSteps().split(SORTED_GROUPS, 2);
    if (isInSubquery()) {
      return stored;
    }
    if (!STORES.matcher(around[0]).find()) {
      return computed;
    }
    // An extreme of a stored value is stored in that value's type.
    return around.length > 1 && STORES.matcher(around[1]).find() ? argument : stored;
  }

  /** Unless the statement itself groups, a subquery does, whose result is always stored. */
  private boolean isInSubquery() throws SQLException {
    return !GROUPS.matcher(lastSteps()).find();
  }

  private String lastSteps() throws SQLException {
    if (lastSteps == null) {
      lastSteps = explain();
    }
    return lastSteps;
  }

  private String explain() throws SQLException {
    if (mentioned.statement().isEmpty()) {
      return "";
    }
    String explain = "EXPLAIN FORMAT=TREE " + NoRows.toExplain(mentioned.statement(), server);
    return database
        .rows(explain, row -> row.getString(1))
        .get(0)
        .lines()
        .map(String::strip)
        .takeWhile(LAST_STEP.asMatchPredicate())
        .map(step -> step.replaceFirst("(?s):.*", ":"))
        .collect(Collectors.joining("\n"));
  }

  void noteChange(String computed, String stored) {
    changes.add(List.of(computed, stored));
  }

  /**
   * The statement's description, with the answer's type for each column that its plan stores. If
   * they differ in any other way, the description is left as it is, and the answer is declined.
   */
  ResultSetMetaData describe(ResultSetMetaData own, ResultSetMetaData answer, Types types)
      throws SQLException {
    if (lastSteps == null
        || !STORES.matcher(lastSteps).find()
        || own.getColumnCount() != answer.getColumnCount()) {
      return own;
    }
    Set<Integer> stored = new HashSet<>();
    for (int column = 1; column <= own.getColumnCount(); column++) {
      if (changes.contains(
          List.of(own.getColumnTypeName(column), answer.getColumnTypeName(column)))) {
        stored.add(column);
      } else if (!types.readsAlike(own.getColumnType(column), answer.getColumnType(column))) {
        return own;
      }
    }
    return new Forwarder() {
      @Override
      protected @Nullable Object answer(Call call) throws Throwable {
        boolean changed =
            TYPE_PROPERTIES.contains(call.name()) && stored.contains(call.arguments().get(0));
        return call.on(changed ? answer : own);
      }
    }.as(ResultSetMetaData.class);
  }
}
