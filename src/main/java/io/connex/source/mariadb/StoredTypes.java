package io.connex.source.mariadb;

import io.connex.dialect.Probe;
import io.connex.dialect.Types;
import io.connex.source.generic.Forwarder;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The types that MySQL gives one statement's results under its plan. {@code YEAR(d)} is a BIGINT as
 * it is computed, and an INT once it is stored in a temporary table. A description without rows has
 * no plan and gives the first; that of a subquery in FROM gives the second.
 */
final class StoredTypes {
  private static final Pattern MAY_CHANGE = Pattern.compile(".*INT.*|YEAR|FLOAT|CHAR");
  private static final Pattern COLUMN = Pattern.compile("cx\\d++\\.`[^`]*+`");
  private static final Pattern NULL_TEST = Pattern.compile("(?i)\\bis (not )?null|isnull\\(");
  private static final Pattern WIDEST = Pattern.compile("BIGINT.*|DOUBLE|VARCHAR");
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
  private final ReferencedTables mentioned;
  private final Set<String> ofArguments = new HashSet<>();
  private @Nullable TemporaryTables plan;

  /** The statement's results, as they would be if all were stored. Read with the plan. */
  private List<DescribedType> storedResults = List.of();

  private List<DescribedType> computedResults = List.of();

  StoredTypes(Probe database, Server server, ReferencedTables mentioned) {
    this.database = database;
    this.server = server;
    this.mentioned = mentioned;
  }

  /** The type of a key or an aggregate in the statement's groups. */
  DescribedType of(String expression, String from, DescribedType computed) throws SQLException {
    if (mentioned.statement().isEmpty()
        || !MAY_CHANGE.matcher(computed.name()).matches()
        || expression.startsWith("count(")
        || isColumnOfATable(expression, from)) {
      return computed;
    }
    DescribedType stored = stored(expression, from);
    Matcher extreme = MariaDbTypes.EXTREME.matcher(expression);
    if (extreme.matches()) {
      return ofExtreme(computed, stored, stored(extreme.group(1), from));
    }
    if (stored.isLike(computed)) {
      return stored;
    }
    if (!plan().groups()) {
      // A plan drops DISTINCT or GROUP BY over constants.
      if (isConstant(expression, from)) {
        throw unknown("a test of a NOT NULL value");
      }
      return stored;
    }
    requireRealPlan();
    // An inner block stores its keys first, which widens what an outer one computes from them.
    if (!COLUMN.matcher(expression).matches()
        && new SelectScanner(mentioned.statement(), server)
            .tables().stream().anyMatch(table -> table.groups || table.distinct)) {
      throw unknown("an integer expression beside a subquery that groups");
    }
    return plan().holdKeys() && !isConstant(expression, from) ? stored : computed;
  }

  /** The column of a view or a subquery may stand for an expression. */
  private boolean isColumnOfATable(String expression, String from) {
    return COLUMN.matcher(expression).matches()
        && !from.contains("(")
        && mentioned.views().isEmpty();
  }

  private DescribedType ofExtreme(
      DescribedType computed, DescribedType stored, DescribedType argument) throws SQLException {
    if (!isWidest(stored) && isWidenedInTheStatement(computed)) {
      throw unknown("a MIN or MAX of a subquery's column");
    }
    if ((stored.isLike(computed) && argument.isLike(computed)) || !plan().groups()) {
      return stored;
    }
    requireRealPlan();
    if (!plan().holdAggregates()) {
      return computed;
    }
    if (!plan().holdArguments()) {
      return stored;
    }
    if (!argument.isLike(computed)) {
      ofArguments.add(argument.name());
    }
    return argument;
  }

  /**
   * Storing widens the extreme of a subquery's column, but not that of the table's column behind
   * it, which is what Connex asks about.
   */
  private boolean isWidenedInTheStatement(DescribedType computed) throws SQLException {
    if (new SelectScanner(mentioned.statement(), server).tables().isEmpty() || !plan().holdKeys()) {
      return false;
    }
    return IntStream.range(0, storedResults.size())
        .anyMatch(i -> computedResults.get(i).isLike(computed) && isWidest(storedResults.get(i)));
  }

  private static boolean isWidest(DescribedType type) {
    return WIDEST.matcher(type.name()).matches();
  }

  /** The server tests a NOT NULL value as it plans, unless an outer join may make it NULL. */
  private boolean isConstant(String expression, String from) throws SQLException {
    if (!NULL_TEST.matcher(expression).find()) {
      return false;
    }
    String grouped = "SELECT COUNT(*)" + from + " GROUP BY (" + expression + ")";
    boolean constant = !TemporaryTables.of(grouped, database, server).holdKeys();
    if (constant && mentioned.hasOuterJoin()) {
      throw unknown("a test of a NOT NULL value");
    }
    return constant;
  }

  private void requireRealPlan() {
    if (!isRealPlan()) {
      throw unknown("a result beside a subquery of one row");
    }
  }

  /**
   * The real plan has the values of a subquery of one row as constants, and the explained one not.
   */
  private boolean isRealPlan() {
    return new SelectScanner(mentioned.statement(), server)
        .tables().stream().noneMatch(SelectScanner.Select::hasOneRow);
  }

  private static UnsupportedOperationException unknown(String subject) {
    return new UnsupportedOperationException("a type depends on the plan: " + subject);
  }

  private TemporaryTables plan() throws SQLException {
    if (plan == null) {
      String statement = mentioned.statement();
      computedResults = database.describe(statement, DescribedType::all);
      String names =
          IntStream.range(0, computedResults.size())
              .mapToObj(i -> "c" + i)
              .collect(Collectors.joining(", "));
      String table = "(" + EmptyQueries.of(statement, server) + ") cx_stored (" + names + ")";
      storedResults = database.describe("SELECT * FROM " + table, DescribedType::all);
      plan = TemporaryTables.of(statement, database, server);
    }
    return plan;
  }

  private DescribedType stored(String expression, String from) throws SQLException {
    String table = "(SELECT " + expression + " AS c" + from + " LIMIT 0) cx_stored";
    return database.describe("SELECT c FROM " + table, DescribedType::all).get(0);
  }

  /**
   * The statement's description, with the answer's type for each column that its plan stores. If
   * they differ in any other way, the description is left as it is, and the answer is declined.
   */
  ResultSetMetaData describe(ResultSetMetaData own, ResultSetMetaData answer, Types types)
      throws SQLException {
    if (plan == null
        || !plan.holdKeys()
        || !isRealPlan()
        || answer.getColumnCount() != storedResults.size()) {
      return own;
    }
    Set<Integer> changed = new HashSet<>();
    for (int column = 1; column <= storedResults.size(); column++) {
      String given = answer.getColumnTypeName(column);
      // The extreme of a stored argument has a type that no description shows.
      boolean expected =
          given.equals(storedResults.get(column - 1).name()) || ofArguments.contains(given);
      if (expected && !given.equals(own.getColumnTypeName(column))) {
        changed.add(column);
      } else if (!types.readsAlike(own.getColumnType(column), answer.getColumnType(column))) {
        return own;
      }
    }
    return new Forwarder() {
      @Override
      protected @Nullable Object answer(Call call) throws Throwable {
        boolean stored =
            TYPE_PROPERTIES.contains(call.name()) && changed.contains(call.arguments().get(0));
        return call.on(stored ? answer : own);
      }
    }.as(ResultSetMetaData.class);
  }
}
