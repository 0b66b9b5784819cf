package io.connex.source.mariadb;

import io.connex.dialect.Probe;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text of one statement and of its views, and what the catalog says of the tables that they may
 * name. A table of the same name in another schema counts too, which only ever declines more.
 */
final class ReferencedTables {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?i)\\b((now|curdate|curtime)\\s*\\(|unix_timestamp\\s*\\(\\s*\\)"
              + "|(current_|utc_|local)(date|time|timestamp)\\b)");
  private static final String ODD_COLUMNS =
      """
      SELECT column_name, CASE WHEN extra LIKE '%INVISIBLE%' THEN 'invisible'
        WHEN column_type LIKE '%zerofill%' THEN 'zerofill'
        WHEN data_type IN ('date', 'datetime') AND is_nullable = 'NO' THEN 'date' ELSE '' END
      FROM information_schema.columns WHERE table_name IN\s""";

  private final Set<String> tables = new HashSet<>();
  private final StringBuilder views = new StringBuilder();
  private String statement = "";
  private boolean zeroFilled;

  void noteStatement(String sql) {
    statement = sql;
  }

  void noteTables(Set<String> names, List<String> viewsAmongThem, Probe database)
      throws SQLException {
    tables.addAll(names);
    viewsAmongThem.forEach(view -> views.append(view).append('\n'));
    for (List<String> column :
        database.rows(
            ODD_COLUMNS + listOf(names, database),
            row -> List.of(row.getString(1), row.getString(2)))) {
      check(column.get(0), column.get(1));
    }
  }

  private void check(String column, String oddity) {
    String name = "\\b" + Pattern.quote(column) + "\\b";
    zeroFilled |= oddity.equals("zerofill");
    // A subquery's invisible column would be taken for one of the block around it.
    if (oddity.equals("invisible") && hasPattern(name)) {
      throw new UnsupportedOperationException("a column is invisible: " + column);
    }
    // In WHERE, and only there, this test finds the zero date.
    if (oddity.equals("date")
        && hasPattern(name + "[`\"\\s)]*+IS\\s++NULL|ISNULL\\s*+\\([^)]*" + name)) {
      throw new UnsupportedOperationException("a NOT NULL date is tested for NULL: " + column);
    }
  }

  private boolean hasPattern(String regex) {
    return Pattern.compile("(?iU)" + regex).matcher(statement).find();
  }

  String statement() {
    return statement;
  }

  boolean hasOuterJoin() {
    return hasPattern("\\b(LEFT|RIGHT)\\s++(OUTER|JOIN)\\b");
  }

  boolean hasGroupBy() {
    return hasPattern("\\bGROUP\\b");
  }

  CharSequence views() {
    return views;
  }

  /** Whether an unsigned number may be shown with leading zeros. */
  boolean mayBeZeroFilled() {
    return zeroFilled;
  }

  /** Declines unless two statements in one transaction are sure to see the same. */
  void requireOneSnapshot(Probe database) throws SQLException {
    if (CLOCK.matcher(statement + "\n" + views).find()) {
      throw new UnsupportedOperationException("two statements would each read the clock");
    }
    List<String> engines =
        database.rows(
            "SELECT engine FROM information_schema.tables WHERE engine <> 'InnoDB'"
                + " AND table_type <> 'TEMPORARY' AND table_schema NOT IN"
                + " ('information_schema', 'performance_schema', 'mysql') AND table_name IN "
                + listOf(tables, database),
            row -> row.getString(1));
    if (!engines.isEmpty()) {
      throw new UnsupportedOperationException("an engine has no snapshots: " + engines.get(0));
    }
  }

  private static String listOf(Set<String> names, Probe database) {
    return names.stream().map(database::bind).collect(Collectors.joining(", ", "(", ")"));
  }
}
