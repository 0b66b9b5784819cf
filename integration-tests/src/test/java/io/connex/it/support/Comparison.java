package io.connex.it.support;

import io.connex.it.support.Answer.Cell;
import io.connex.it.support.Answer.Column;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compares an answer with the plain driver's, allowing only what the manual allows. */
public final class Comparison {
  private static final int ROWS_SHOWN = 12;

  private final Query query;
  private final Answer expected;

  private final List<Integer> allColumns;

  public Comparison(Query query, Answer expected) {
    this.query = query;
    this.expected = expected;

    this.allColumns = IntStream.range(0, expected.columns().size()).boxed().toList();
  }

  /** The first difference, if any. The plain connection settles ties at a LIMIT. */
  public Optional<Difference> with(Answer actual, Connection plain) throws SQLException {
    if (!settledColumns(expected).equals(settledColumns(actual))) {
      String detail = "expected " + expected.columns() + "\n but got " + actual.columns();
      return Optional.of(new Difference("metadata", detail));
    }
    if (expected.rows().size() != actual.rows().size()) {
      return rowDifference("row count", "", actual);
    }
    RowOrder order = new RowOrder(query.sql());
    Optional<List<Cell>> stray = firstStray(actual, expected);
    if (stray.isPresent() && order.withoutLimit().isPresent()) {
      stray = firstStray(actual, query.withSql(order.withoutLimit().get()).run(plain));
    }
    if (stray.isPresent()) {
      List<String> classes = stray.get().stream().map(Cell::className).toList();
      return rowDifference("values", "unexpected row " + stray.get() + " of " + classes, actual);
    }
    List<Integer> sortColumns = order.sortColumns(expected.columns());
    for (int i = 0; i < actual.rows().size(); i++) {
      if (!same(expected.rows().get(i), actual.rows().get(i), sortColumns)) {
        return rowDifference("order", "at row " + (i + 1), actual);
      }
    }
    return Optional.empty();
  }

  private List<Column> settledColumns(Answer answer) {
    return query.metadata().settledColumns(answer, query);
  }

  /** A row of {@code actual} left over once each is paired with its own row of {@code pool}. */
  private Optional<List<Cell>> firstStray(Answer actual, Answer pool) {
    Map<List<String>, List<List<Cell>>> unpaired = new HashMap<>();
    for (List<Cell> row : pool.rows()) {
      unpaired.computeIfAbsent(exactKey(row), key -> new ArrayList<>()).add(row);
    }
    List<List<Cell>> inexact = new ArrayList<>();
    for (List<Cell> row : actual.rows()) {
      List<List<Cell>> twins = unpaired.getOrDefault(exactKey(row), List.of());
      if (twins.isEmpty()) {
        inexact.add(row);
      } else {
        twins.remove(twins.size() - 1);
      }
    }
    List<List<Cell>> rest = new ArrayList<>();
    unpaired.values().forEach(rest::addAll);
    for (List<Cell> row : inexact) {
      Optional<List<Cell>> twin = rest.stream().filter(r -> same(r, row, allColumns)).findFirst();
      if (twin.isEmpty()) {
        return Optional.of(row);
      }
      rest.remove(twin.get());
    }
    return Optional.empty();
  }

  private static List<String> exactKey(List<Cell> row) {
    return row.stream().map(cell -> cell.className() + ":" + cell.text()).toList();
  }

  private boolean same(List<Cell> left, List<Cell> right, List<Integer> positions) {
    List<Column> columns = expected.columns();
    return positions.stream()
        .allMatch(
            i ->
                Tolerance.same(
                    query.tolerances().of(i), columns.get(i), left.get(i), right.get(i)));
  }

  private Optional<Difference> rowDifference(String kind, String remark, Answer actual) {
    return Optional.of(
        new Difference(
            kind, remark + "\nexpected " + show(expected) + "\n but got " + show(actual)));
  }

  private static String show(Answer answer) {
    return answer.rows().size() + " rows " + answer.rows().stream().limit(ROWS_SHOWN).toList();
  }
}
