package io.connex.source.sqlite;

import io.connex.dialect.Probe;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A query's bytecode, as EXPLAIN lists it. Nothing else tells an expression's affinity and
 * collation, or the tables behind a query's aliases.
 */
record Bytecode(List<Step> steps) {
  /** These mean that rows are collected or looked up before the first one comes out. */
  private static final Pattern BLOCKING =
      Pattern.compile("Agg.*|Sorter.*|Open(Ephemeral|Autoindex|Dup)|InitCoroutine|Once|Seek.*");

  private static final List<String> ENDING = List.of("Lt", "ZeroOrNull", "ResultRow");

  /** One instruction. */
  record Step(String opcode, int p1, int p2, int p3, String p4, int p5) {
    /** Whether it is a comparison under another collation than BINARY. */
    boolean isCollated() {
      return !p4.matches("null|BINARY-\\w+");
    }
  }

  /** A program that ends by comparing an expression with a value that has no affinity. */
  static Bytecode comparing(Probe database, String expression, String from) throws SQLException {
    return of(database, "SELECT (" + expression + ") < random()" + from);
  }

  static Bytecode of(Probe database, String query) throws SQLException {
    return new Bytecode(
        database.rows(
            "EXPLAIN " + query,
            row ->
                new Step(
                    row.getString(2),
                    row.getInt(3),
                    row.getInt(4),
                    row.getInt(5),
                    String.valueOf(row.getString(6)),
                    row.getInt(7))));
  }

  /** Whether a LIMIT on the query bounds its work, as far as can be seen. */
  boolean streams() {
    return steps.stream().noneMatch(step -> BLOCKING.matcher(step.opcode()).matches());
  }

  /** The comparison that a program from {@link #comparing} makes just before each row. */
  Step finalComparison() {
    for (int at = steps.size() - 3; at >= 0; at--) {
      if (steps.subList(at, at + 3).stream().map(Step::opcode).toList().equals(ENDING)) {
        return steps.get(at);
      }
    }
    throw new UnsupportedOperationException("SQLite does not show how it compares an expression");
  }
}
