package io.connex.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * Chooses a bag's cover within the width. Atoms that join inside the bag beat a cross product; then
 * fewer atoms win, and then fewer rows.
 */
final class CoverChoice {
  private static final int STEPS_PER_BAG = 2_000;

  private record Choice(List<Integer> atoms, double rows) {}

  private static final Choice NONE = new Choice(List.of(), Double.POSITIVE_INFINITY);

  private final List<VariableSet> atoms;
  private final int width;
  private final Covers covers;
  private final CostModel costs;

  CoverChoice(List<VariableSet> atoms, int width, Covers covers, CostModel costs) {
    this.atoms = atoms;
    this.width = width;
    this.covers = covers;
    this.costs = costs;
  }

  /** The atoms in ascending order. */
  List<Integer> coverOf(VariableSet bag) {
    List<Integer> cover = covers.smallest(bag);
    Budget budget = Budget.ofSteps(STEPS_PER_BAG);
    for (int size = cover.size(); size <= width && !bag.isEmpty(); size++) {
      Choice joined = cheapestJoined(bag, VariableSet.EMPTY, size, budget);
      if (!joined.equals(NONE)) {
        cover = joined.atoms();
        break;
      }
    }
    List<Integer> sorted = new ArrayList<>(cover);
    sorted.sort(null);
    return sorted;
  }

  /** Completes a cover with atoms that each join the part of the bag covered before them. */
  private Choice cheapestJoined(VariableSet bag, VariableSet covered, int left, Budget budget) {
    if (covered.equals(bag)) {
      return new Choice(List.of(), 0);
    }
    Choice best = NONE;
    VariableSet anchor = covered.isEmpty() ? VariableSet.of(bag.first()) : covered;
    VariableSet uncovered = bag.minus(covered);
    for (int atom = 0; atom < atoms.size() && left > 0; atom++) {
      VariableSet variables = atoms.get(atom);
      if (variables.intersects(anchor) && variables.intersects(uncovered) && budget.trySpend()) {
        VariableSet more = covered.union(variables.intersect(bag));
        Choice rest = cheapestJoined(bag, more, left - 1, budget);
        if (rest.rows() + costs.rows(atom) < best.rows()) {
          List<Integer> chosen = new ArrayList<>(rest.atoms());
          chosen.add(atom);
          best = new Choice(chosen, rest.rows() + costs.rows(atom));
        }
      }
    }
    return best;
  }
}
