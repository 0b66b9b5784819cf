package io.connex.plan;

import java.util.List;

/**
 * Estimates groups as a database's planner does: as all combinations of the values that the keys
 * have before the join.
 *
 * <p>That planner also assumes that the groups match another table's rows evenly. Where only a few
 * related groups occur, its two errors cancel out. Told just the true number, it expects the next
 * joins to give one row, and scans a table again for each row that they do give.
 */
public final class PossibleGroups {
  /** Above this, PostgreSQL's estimate for a self-join has it spend long on compiling the plan. */
  public static final int MOST = 50_000;

  private PossibleGroups() {}

  /** At least 1 and at most {@link #MOST}. A key counts in the first atom that has it. */
  public static int of(List<VariableSet> atoms, VariableSet keys, Statistics statistics) {
    double groups = 1;
    VariableSet left = keys;
    for (int atom = 0; atom < atoms.size() && groups < MOST; atom++) {
      double combinations = 1;
      for (int key : atoms.get(atom).intersect(left).toArray()) {
        combinations *= statistics.distinct(atom, key);
      }
      groups *= Math.max(1, Math.min(statistics.rows(atom), combinations));
      left = left.minus(atoms.get(atom));
    }
    return (int) Math.max(1, Math.min(groups, MOST));
  }
}
