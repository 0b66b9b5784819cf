package io.connex.route.cost;

import io.connex.dialect.Estimates;
import java.util.ArrayList;
import java.util.List;

/**
 * The degree sequence of a key: the rows of each value, from the commonest value down, in runs of
 * equal counts.
 */
record Degrees(List<Run> runs) {
  /** So many values with so many rows each. */
  record Run(double values, double rowsEach) {}

  static Degrees uniform(double rows, double distinct) {
    double values = Math.max(1, Math.min(rows, distinct));
    return new Degrees(List.of(new Run(values, rows / values)));
  }

  static Degrees of(Estimates.Column column, double rows) {
    List<Run> runs = new ArrayList<>();
    double rest = 1 - column.nulls();
    for (double share : column.commonest()) {
      runs.add(new Run(1, share * rows));
      rest -= share;
    }
    runs.addAll(uniform(Math.max(0, rest) * rows, column.distinct() - runs.size()).runs());
    return new Degrees(runs);
  }

  double rows() {
    return runs.stream().mapToDouble(run -> run.values() * run.rowsEach()).sum();
  }

  double distinct() {
    return runs.stream().mapToDouble(Run::values).sum();
  }

  /** What a filter leaves if it happens to keep the commonest values. */
  Degrees heaviest(double rows) {
    List<Run> kept = new ArrayList<>();
    double left = rows;
    for (Run run : runs) {
      if (left > 0 && run.rowsEach() > 0) {
        double rowsEach = Math.min(run.rowsEach(), left);
        kept.add(new Run(Math.min(run.values(), left / rowsEach), rowsEach));
        left -= run.values() * run.rowsEach();
      }
    }
    return new Degrees(kept);
  }

  /** The join with another table, if the same values are common in both, as they tend to be. */
  Degrees join(Degrees other) {
    List<Run> joined = new ArrayList<>();
    int mine = 0;
    int theirs = 0;
    double usedOfMine = 0;
    double usedOfTheirs = 0;
    while (mine < runs.size() && theirs < other.runs.size()) {
      Run left = runs.get(mine);
      Run right = other.runs.get(theirs);
      double leftOver = left.values() - usedOfMine;
      double rightOver = right.values() - usedOfTheirs;
      double values = Math.min(leftOver, rightOver);
      joined.add(new Run(values, left.rowsEach() * right.rowsEach()));
      usedOfMine = leftOver <= rightOver ? 0 : usedOfMine + values;
      usedOfTheirs = rightOver <= leftOver ? 0 : usedOfTheirs + values;
      mine += leftOver <= rightOver ? 1 : 0;
      theirs += rightOver <= leftOver ? 1 : 0;
    }
    return new Degrees(joined);
  }
}
