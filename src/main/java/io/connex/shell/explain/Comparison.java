package io.connex.shell.explain;

import io.connex.shell.console.DisplayText;
import io.connex.shell.format.Column;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks that two answers to one query agree, within the differences that docs/sql.md allows. */
public final class Comparison {
  private static final double DOUBLE_ROUNDING = 1e-9;
  private static final double SINGLE_ROUNDING = 1e-4;

  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?");

  /** The outcome, with a sentence that gives it. */
  public record Finding(boolean agrees, String text) {}

  /** A row as what must be equal in each column, and the number there that may be rounded, or 0. */
  private record Row(List<@Nullable String> cells, List<String> exact, List<Double> floats) {}

  private final List<Column> columns;
  private final List<Integer> allColumns;

  private Comparison(List<Column> columns) {
    this.columns = columns;
    this.allColumns = IntStream.range(0, columns.size()).boxed().toList();
  }

  public static Finding of(Answer connex, Answer database, Ordering order) {
    if (!connex.labels().equals(database.labels())) {
      return differ("their columns are not the same");
    }
    if (connex.rows().size() != database.rows().size()) {
      return differ(
          "Connex has %s, the database %d"
              .formatted(DisplayText.rows(connex.rows().size()), database.rows().size()));
    }
    Comparison comparison = new Comparison(database.columns());
    return comparison.compare(comparison.rowsOf(connex), comparison.rowsOf(database), order);
  }

  private Finding compare(List<Row> ours, List<Row> theirs, Ordering order) {
    int misplaced = firstDifference(ours, theirs, order.keys());
    Row stray = firstUnmatched(ours, theirs);
    String agree = "The answers agree: " + DisplayText.rows(ours.size());
    if (stray == null && misplaced >= 0) {
      return differ("their order, from row " + (misplaced + 1));
    }
    if (stray == null) {
      boolean unsure = order.hasHiddenKeys() && firstDifference(ours, theirs, allColumns) >= 0;
      String note = ", in another order; select the sort keys to see whether they tie.";
      return new Finding(true, agree + (unsure ? note : "."));
    }
    if (order.limits()
        && misplaced < 0
        && firstUnmatched(withoutEdges(ours, theirs, order), withoutEdges(theirs, theirs, order))
            == null) {
      return order.keys().isEmpty() || order.hasHiddenKeys()
          ? new Finding(
              false,
              "the answers have other rows, which LIMIT may allow; to check that, sort by columns"
                  + " of the result")
          : new Finding(true, agree + ", but for the choice among rows that tie at the limit.");
    }
    return differ(
        stray.cells().stream()
            .map(cell -> Objects.requireNonNullElse(cell, "NULL"))
            .collect(Collectors.joining(", ", "only Connex has the row (", ")")));
  }

  private static Finding differ(String how) {
    return new Finding(false, "the answers differ: " + how);
  }

  private int firstDifference(List<Row> ours, List<Row> theirs, List<Integer> keys) {
    return IntStream.range(0, ours.size())
        .filter(row -> !same(ours.get(row), theirs.get(row), keys))
        .findFirst()
        .orElse(-1);
  }

  /** Drops the rows that may tie with some that LIMIT or OFFSET cut off. */
  private List<Row> withoutEdges(List<Row> rows, List<Row> judged, Ordering order) {
    return IntStream.range(0, rows.size())
        .filter(i -> !same(judged.get(i), judged.get(rows.size() - 1), order.keys()))
        .filter(i -> !order.skips() || !same(judged.get(i), judged.get(0), order.keys()))
        .mapToObj(rows::get)
        .toList();
  }

  /**
   * Sorting pairs nearly all rows off; rounding may leave a few out of step, to be searched for.
   */
  private @Nullable Row firstUnmatched(List<Row> ours, List<Row> theirs) {
    List<Row> left = ours.stream().sorted(sortOrder()).toList();
    List<Row> right = theirs.stream().sorted(sortOrder()).toList();
    List<Row> unpaired = new ArrayList<>();
    List<Row> candidates = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      if (!same(left.get(i), right.get(i), allColumns)) {
        unpaired.add(left.get(i));
        candidates.add(right.get(i));
      }
    }
    Map<List<String>, List<Row>> byExactValues =
        candidates.stream().collect(Collectors.groupingBy(Row::exact));
    for (Row row : unpaired) {
      List<Row> alike = byExactValues.getOrDefault(row.exact(), List.of());
      Row match =
          alike.stream().filter(other -> same(row, other, allColumns)).findFirst().orElse(null);
      if (match == null) {
        return row;
      }
      alike.remove(match);
    }
    return null;
  }

  private Comparator<Row> sortOrder() {
    Comparator<Row> order = Comparator.comparingInt(row -> row.exact().hashCode());
    for (int column : allColumns) {
      order = order.thenComparingDouble(row -> row.floats().get(column));
    }
    return order;
  }

  private boolean same(Row first, Row second, List<Integer> compared) {
    for (int column : compared) {
      double a = first.floats().get(column);
      double b = second.floats().get(column);
      double rounding =
          columns.get(column).kind() == Column.Kind.SINGLE_PRECISION
              ? SINGLE_ROUNDING
              : DOUBLE_ROUNDING;
      if (!first.exact().get(column).equals(second.exact().get(column))
          || Math.abs(a - b) > rounding * Math.max(1, Math.abs(b))) {
        return false;
      }
    }
    return true;
  }

  private List<Row> rowsOf(Answer answer) {
    return answer.rows().stream().map(this::rowOf).toList();
  }

  private Row rowOf(List<@Nullable String> cells) {
    List<String> exact = new ArrayList<>();
    List<Double> floats = new ArrayList<>(Collections.nCopies(cells.size(), 0.0));
    for (int column : allColumns) {
      String cell = cells.get(column);
      if (cell == null || !columns.get(column).isNumber() || !NUMBER.matcher(cell).matches()) {
        exact.add(cell == null ? "" : "'" + cell);
      } else if (columns.get(column).isFloating()) {
        floats.set(column, Double.valueOf(cell));
        exact.add("~");
      } else {
        exact.add(new BigDecimal(cell).stripTrailingZeros().toString());
      }
    }
    return new Row(cells, exact, floats);
  }
}
