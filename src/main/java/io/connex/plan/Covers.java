package io.connex.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds, and remembers, the fewest atoms that cover a set of variables. */
final class Covers {
  // Set cover is NP-hard. Past this many steps for one bag, the best cover so far stands.
  private static final int STEPS_PER_BAG = 4_000;

  private final List<VariableSet> atoms;
  private final Incidence incidence;
  private final Map<VariableSet, List<Integer>> smallest = new HashMap<>();
  private long steps;

  Covers(List<VariableSet> atoms) {
    this.atoms = atoms;
    this.incidence = new Incidence(atoms);
  }

  List<Integer> smallest(VariableSet bag) {
    return smallest.computeIfAbsent(bag, this::search);
  }

  /** Whether so many atoms cover the bag. The work of finding out is charged to the budget. */
  boolean fits(VariableSet bag, int width, Budget budget) {
    long before = steps;
    boolean fits = smallest(bag).size() <= width;
    budget.spend(steps - before);
    return fits;
  }

  /** The width of a decomposition with these bags. */
  int width(List<VariableSet> bags) {
    int width = 1;
    for (VariableSet bag : bags) {
      width = Math.max(width, smallest(bag).size());
    }
    return width;
  }

  /** A quick cover that may not be the smallest. */
  List<Integer> greedy(VariableSet bag) {
    List<Integer> cover = new ArrayList<>();
    VariableSet uncovered = bag;
    while (!uncovered.isEmpty()) {
      int[] candidates = incidence.atomsWith(incidence.rarest(uncovered));
      int best = candidates[0];
      for (int atom : candidates) {
        if (uncovered.sharedWith(atoms.get(atom)) > uncovered.sharedWith(atoms.get(best))) {
          best = atom;
        }
      }
      cover.add(best);
      uncovered = uncovered.minus(atoms.get(best));
    }
    return cover;
  }

  private List<Integer> search(VariableSet bag) {
    List<Integer> best = greedy(bag);
    steps += best.size();
    long lastStep = steps + STEPS_PER_BAG;
    // The greedy choice never misses a cover by one atom.
    while (best.size() > 2) {
      List<Integer> smaller = new ArrayList<>();
      if (!complete(smaller, bag, best.size() - 1, lastStep)) {
        break;
      }
      best = smaller;
    }
    return List.copyOf(best);
  }

  private boolean complete(List<Integer> cover, VariableSet uncovered, int size, long lastStep) {
    if (uncovered.isEmpty()) {
      return true;
    }
    int atomsLeft = size - cover.size();
    if (atomsLeft == 0 || ++steps > lastStep) {
      return false;
    }
    if (atomsLeft * mostCoveredByOneAtom(uncovered) < uncovered.size()) {
      return false;
    }
    for (int atom : incidence.atomsWith(incidence.rarest(uncovered))) {
      cover.add(atom);
      if (complete(cover, uncovered.minus(atoms.get(atom)), size, lastStep)) {
        return true;
      }
      cover.remove(cover.size() - 1);
    }
    return false;
  }

  private int mostCoveredByOneAtom(VariableSet variables) {
    int most = 0;
    for (VariableSet atom : atoms) {
      most = Math.max(most, variables.sharedWith(atom));
    }
    return most;
  }
}
