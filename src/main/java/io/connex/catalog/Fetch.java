package io.connex.catalog;

import java.util.List;
import java.util.function.UnaryOperator;

/** The rows and columns to read from one table. */
public record Fetch(SqlText from, List<SqlText> filters, List<Field> fields) {
  /**
   * One column to read.
   *
   * @param ordered whether its numbers in memory must sort as its values do in the database
   */
  public record Field(SqlText expression, SqlType type, boolean ordered) {
    public Field withExpression(SqlText other) {
      return new Field(other, type, ordered);
    }
  }

  public Fetch {
    filters = List.copyOf(filters);
    fields = List.copyOf(fields);
  }

  /** The query that reads the fields. */
  public SqlText sql() {
    return select(fields.stream().map(Field::expression).toList());
  }

  /** A query over the same rows with other columns. */
  public SqlText select(List<SqlText> columns) {
    return SqlText.of(
        "SELECT ",
        columns.isEmpty() ? "1" : SqlText.join(", ", columns),
        " FROM ",
        from,
        filters.isEmpty() ? "" : " WHERE ",
        SqlText.join(" AND ", filters));
  }

  /** The same fetch with each of its texts changed. */
  public Fetch map(UnaryOperator<SqlText> change) {
    return new Fetch(
        change.apply(from),
        filters.stream().map(change).toList(),
        fields.stream()
            .map(f -> f.withExpression(change.apply(f.expression())))
            .toList());
  }

  public Fetch withFields(List<Field> others) {
    return new Fetch(from, filters, others);
  }
}
