package io.connex.plan;

import java.util.List;

/**
 * A semi-join reducer: a path of atoms outside a subtree, whose join tells which combinations of
 * values the subtree's parent can use. It only filters, so it has no annotations and no repeats.
 *
 * <p>In {@code a(m, t), r(m, c), b(c, u), t <> u} the bag {@code {c, t, u}} has no atom that joins
 * {@code t} to the others, and would pair each {@code t} with each row of {@code b}. The path
 * {@code a, r} gives it the pairs {@code (c, t)} that occur.
 */
public record Reducer(List<Step> steps) {
  /** Joins one more atom, and keeps the distinct values of some variables. */
  public record Step(int atom, VariableSet kept) {}

  public Reducer {
    steps = List.copyOf(steps);
  }

  /** The variables of the result. */
  public VariableSet variables() {
    return steps.get(steps.size() - 1).kept();
  }
}
