package io.connex.pushdown;

import io.connex.algebra.Variable;
import io.connex.dialect.Pushdown;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns rows and groups into the tables of one statement, and holds what its writers share. */
final class Script {
  /** A longer select list gets a line for each item. */
  static final int LINE = 88;

  final Pushdown rules;
  final Semantics semantics;
  final Arithmetic arithmetic;
  final Equality equality;

  final WithClause with;

  /** The user's text is given so that no name in it can be hidden. */
  Script(Pushdown rules, Semantics semantics, String userText) {
    this.semantics = semantics;
    this.rules = rules;
    this.arithmetic = new Arithmetic(rules, semantics);
    this.equality = new Equality(rules, semantics);
    this.with = new WithClause(rules, new NameAllocator(userText));
  }

  WithTable table(String hint, RowQuery rows, Sharing shared) {
    return sameTable(rows).orElseGet(() -> table(hint, rows, SqlText.EMPTY, shared));
  }

  /** Rows that only rename the columns of a table need none of their own. */
  private Optional<WithTable> sameTable(RowQuery rows) {
    String name = rows.from().toString();
    if (!with.has(name) || !rows.filters().isEmpty()) {
      return Optional.empty();
    }
    Map<Variable, WithTable.Column> columns = new LinkedHashMap<>();
    for (Map.Entry<Variable, Value> column : rows.columns().entrySet()) {
      Value value = column.getValue();
      String sql = value.sql().toString();
      if (!value.isNull() && !sql.matches(name + "\\.\\w+")) {
        return Optional.empty();
      }
      columns.put(
          column.getKey(), new WithTable.Column(sql.substring(sql.indexOf('.') + 1), value.type()));
    }
    return Optional.of(new WithTable(name, columns));
  }

  /** The groups of some rows, whose columns must be keys or aggregates. */
  WithTable groups(String hint, RowQuery rows, Collection<Variable> keys) {
    List<Value> grouping =
        keys.stream()
            .flatMap(key -> equality.keysOf(key, rows.get(key)).stream())
            .filter(value -> !value.isNull())
            .distinct()
            .toList();
    if (!grouping.isEmpty()) {
      SqlText tail = SqlText.of("\n  GROUP BY ", Value.list(", ", grouping));
      WithTable groups = table(hint, rows, tail, Sharing.WORK);
      if (reusesAName(grouping, groups, rows)) {
        with.fence(groups.name());
      }
      return groups;
    }
    // Some databases take HAVING for WHERE unless the select list has an aggregate.
    RowQuery counted =
        rows.with(new Variable(-1, "n", false), Value.of(ValueType.COUNT, "COUNT(*)"));
    return table(hint, counted, SqlText.of("\n  HAVING COUNT(*) > 0"), Sharing.WORK);
  }

  /**
   * Whether a grouped column's name also stands for another key or result. MariaDB moves conditions
   * into HAVING by bare names, and would then find it ambiguous.
   */
  private static boolean reusesAName(List<Value> grouping, WithTable groups, RowQuery rows) {
    Map<String, String> columns = new HashMap<>();
    for (Value key : grouping) {
      String sql = key.sql().toString();
      if (sql.matches("\\w+\\.\\w+") && columns.put(sql.replaceFirst(".*\\.", ""), sql) != null) {
        return true;
      }
    }
    return groups.columns().entrySet().stream()
        .anyMatch(
            result -> {
              String column = columns.get(result.getValue().name());
              return column != null && !column.equals(rows.get(result.getKey()).sql().toString());
            });
  }

  private WithTable table(String hint, RowQuery rows, SqlText tail, Sharing shared) {
    NameAllocator columnNames = new NameAllocator();
    Map<SqlText, String> items = new LinkedHashMap<>();
    Map<Variable, WithTable.Column> columns = new LinkedHashMap<>();
    rows.columns()
        .forEach(
            (variable, value) -> {
              String name =
                  value.isNull()
                      ? ""
                      : items.computeIfAbsent(
                          value.sql(), sql -> columnNames.next(variable.name()));
              columns.put(variable, new WithTable.Column(name, value.type()));
            });
    List<SqlText> list = new ArrayList<>();
    items.forEach((sql, name) -> list.add(aliased(sql, name)));
    SqlText query = rows.select(list.isEmpty() ? List.of(SqlText.of("1 AS one_1")) : list);
    return new WithTable(with.define(hint, SqlText.of(query, tail), shared), columns);
  }

  private static SqlText aliased(SqlText value, String name) {
    return value.toString().matches("\\w+\\." + name) ? value : SqlText.of(value, " AS " + name);
  }
}
