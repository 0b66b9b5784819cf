package io.connex.benchmark;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Compares two answers as text.
 *
 * @param ordered whether the rows must come in the same order
 * @param sameVendor whether only floating-point columns may differ, by rounding. Another vendor may
 *     also pad text, spell booleans and times its own way, and give an average other digits.
 */
record AnswerCheck(boolean ordered, boolean sameVendor) {
  private static final double ROUNDING = 1e-9;
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");
  private static final Pattern INTEGER = Pattern.compile("-?\\d+");
  private static final Pattern TIME_PADDING =
      Pattern.compile("(?<=\\d{4}-\\d\\d-\\d\\d) 00:00:00(\\.0+)?$|(?<=:\\d\\d)\\.0+$");

  /** A cell, prepared once for the many comparisons of a sort. */
  private record Cell(@Nullable String text, String plain, @Nullable BigDecimal number) {
    static final Comparator<Cell> ORDER =
        Comparator.comparing(Cell::number, Comparator.nullsFirst(Comparator.naturalOrder()))
            .thenComparing(cell -> cell.number == null ? cell.plain : "")
            .thenComparing(cell -> cell.text == null);

    static Cell of(@Nullable String text) {
      String plain = text == null ? "" : TIME_PADDING.matcher(text.stripTrailing()).replaceAll("");
      if (plain.equalsIgnoreCase("true") || plain.equalsIgnoreCase("false")) {
        plain = plain.equalsIgnoreCase("true") ? "t" : "f";
      }
      return new Cell(text, plain, NUMBER.matcher(plain).matches() ? new BigDecimal(plain) : null);
    }

    @Override
    public String toString() {
      return text == null ? "NULL" : text;
    }
  }

  /** The first difference, if any. */
  Optional<String> difference(Rows expected, Rows actual) {
    if (expected.cells().size() != actual.cells().size()) {
      return Optional.of(actual.cells().size() + " rows, not " + expected.cells().size());
    }
    List<List<Cell>> wanted = arranged(expected);
    List<List<Cell>> got = arranged(actual);
    for (int row = 0; row < got.size(); row++) {
      boolean same = wanted.get(row).size() == got.get(row).size();
      for (int i = 0; same && i < got.get(row).size(); i++) {
        same = same(wanted.get(row).get(i), got.get(row).get(i), actual.floating().get(i));
      }
      if (!same) {
        return Optional.of(got.get(row) + ", not " + wanted.get(row));
      }
    }
    return Optional.empty();
  }

  private List<List<Cell>> arranged(Rows rows) {
    List<List<Cell>> arranged = new ArrayList<>();
    rows.cells().forEach(row -> arranged.add(row.stream().map(Cell::of).toList()));
    if (!ordered) {
      arranged.sort(AnswerCheck::compare);
    }
    return arranged;
  }

  private static int compare(List<Cell> left, List<Cell> right) {
    int order = Integer.compare(left.size(), right.size());
    for (int i = 0; order == 0 && i < left.size(); i++) {
      order = Cell.ORDER.compare(left.get(i), right.get(i));
    }
    return order;
  }

  private boolean same(Cell expected, Cell actual, boolean floating) {
    boolean identical = Objects.equals(expected.text(), actual.text());
    if (identical || expected.text() == null || actual.text() == null) {
      return identical;
    }
    if (sameVendor && !floating) {
      return false;
    }
    boolean integers =
        INTEGER.matcher(expected.plain()).matches() && INTEGER.matcher(actual.plain()).matches();
    if (expected.number() == null || actual.number() == null || (integers && !floating)) {
      return expected.plain().equals(actual.plain());
    }
    double error = expected.number().subtract(actual.number()).abs().doubleValue();
    return error <= ROUNDING * Math.max(1, expected.number().abs().doubleValue());
  }
}
