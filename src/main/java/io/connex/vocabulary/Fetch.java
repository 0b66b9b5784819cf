package io.connex.vocabulary;

import io.connex.dialect.ColumnType;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows and columns to read from one source.
 *
 * @param table its name, if it is a table or view
 */
public record Fetch(
    SqlText from, @Nullable TableName table, List<Filter> filters, List<Field> fields) {
  /** A condition on the rows, or a join key that must not be NULL since it could match nothing. */
  public record Filter(SqlText expression, boolean isKey) {
    public static Filter of(SqlText condition) {
      return new Filter(condition, false);
    }

    public static Filter notNull(SqlText key) {
      return new Filter(key, true);
    }

    public SqlText sql() {
      return isKey ? SqlText.of(expression, " IS NOT NULL") : expression;
    }
  }

  /**
   * One column to read.
   *
   * @param column its name in the table, or empty if it is computed
   * @param ordered whether its numbers in memory must sort as its values do in the database
   */
  public record Field(SqlText expression, String column, ColumnType type, boolean ordered) {
    public Field withExpression(SqlText other) {
      return new Field(other, column, type, ordered);
    }
  }

  public Fetch {
    filters = List.copyOf(filters);
    fields = List.copyOf(fields);
  }

  /** Whether it has a filter other than on NULL keys. */
  public boolean isFiltered() {
    return !filters.stream().allMatch(Filter::isKey);
  }

  /** Whether a LIMIT or a window in it may give other rows each time that it runs. */
  public boolean choosesRows() {
    return sql().original().has(SqlText.RowChoice.class);
  }

  /** The names of the tables in its FROM clause, without their schemas. */
  public List<String> tablesRead() {
    return from.original().pieces().stream()
        .filter(SqlText.TableRead.class::isInstance)
        .map(piece -> ((SqlText.TableRead) piece).table())
        .toList();
  }

  /** What it reads, for people: its table, or else the first table in its subquery. */
  public String subject() {
    return table != null ? table.table() : tablesRead().stream().findFirst().orElse("a subquery");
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
        SqlText.join(" AND ", filters.stream().map(Filter::sql).toList()));
  }

  /** Whether it reads the same rows as another, and all of that one's fields. */
  public boolean includes(Fetch other) {
    return from.equals(other.from)
        && filters.equals(other.filters)
        && fields.containsAll(other.fields);
  }

  /** The same fetch with each of its texts changed. */
  public Fetch map(UnaryOperator<SqlText> change) {
    return new Fetch(
        change.apply(from),
        table,
        filters.stream()
            .map(filter -> new Filter(change.apply(filter.expression()), filter.isKey()))
            .toList(),
        fields.stream()
            .map(field -> field.withExpression(change.apply(field.expression())))
            .toList());
  }

  public Fetch withFields(List<Field> others) {
    return new Fetch(from, table, filters, others);
  }

  public Fetch withFilter(SqlText filter) {
    return new Fetch(
        from,
        table,
        Stream.concat(filters.stream(), Stream.of(Filter.of(filter))).toList(),
        fields);
  }
}
