package io.connex.pushdown;

import io.connex.algebra.Variable;
import io.connex.vocabulary.SqlText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A WITH table. Several variables may share one of its columns. */
record WithTable(String name, Map<Variable, Column> columns) {
  /** One that is always NULL is not stored. */
  record Column(String name, ValueType type) {}

  /** Its columns in a FROM clause that calls it by an alias. */
  Map<Variable, Value> valuesAs(String alias) {
    Map<Variable, Value> values = new LinkedHashMap<>();
    columns.forEach(
        (variable, column) ->
            values.put(
                variable,
                column.type().isNull()
                    ? Value.NULL
                    : Value.of(column.type(), alias + "." + column.name())));
    return values;
  }

  RowQuery rows() {
    return RowQuery.of(SqlText.of(name), List.of(), valuesAs(name));
  }
}
