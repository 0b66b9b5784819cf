package io.connex.pushdown;

import io.connex.algebra.Variable;
import io.connex.vocabulary.SqlText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A query that can still take more filters and columns.
 *
 * @param from empty for one row without columns
 * @param key expressions that together differ for every row; none if no such are known
 */
record RowQuery(
    SqlText from, List<Value> filters, Map<Variable, Value> columns, List<SqlText> key) {
  static final RowQuery UNIT = of(SqlText.EMPTY, List.of(), Map.of());

  static RowQuery of(SqlText from, List<Value> filters, Map<Variable, Value> columns) {
    return new RowQuery(from, filters, columns, List.of());
  }

  /** A column that the rows lack is NULL. */
  Value get(Variable column) {
    return columns.getOrDefault(column, Value.NULL);
  }

  RowQuery where(Value condition) {
    if (condition.equals(Value.TRUE) || filters.contains(condition)) {
      return this;
    }
    Map<Variable, Value> known = new LinkedHashMap<>(columns);
    known.replaceAll(
        (name, value) ->
            value.isPresent().equals(condition) ? value.as(value.type().orNull(false)) : value);
    return new RowQuery(
        from, Stream.concat(filters.stream(), Stream.of(condition)).toList(), known, key);
  }

  RowQuery with(Variable column, Value value) {
    Map<Variable, Value> more = new LinkedHashMap<>(columns);
    more.put(column, value);
    return withColumns(more);
  }

  RowQuery withColumns(Map<Variable, Value> others) {
    return new RowQuery(from, filters, others, key);
  }

  /** The query with this select list, a clause to a line. */
  SqlText select(List<SqlText> items) {
    SqlText list = SqlText.join(", ", items);
    return SqlText.of(
        "  SELECT ",
        list.toString().length() > Script.LINE ? SqlText.join(",\n    ", items) : list,
        from.equals(SqlText.EMPTY) ? "" : SqlText.of("\n  FROM ", from),
        filters.isEmpty() ? "" : "\n  WHERE ",
        Value.list("\n    AND ", filters));
  }
}
