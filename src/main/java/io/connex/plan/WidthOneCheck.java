package io.connex.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Decides in linear time whether an augmented query has width 1: its atoms are acyclic, and every
 * other edge lies inside an atom. The atoms are then the bags of a decomposition.
 *
 * <p>This is Tarjan and Yannakakis's maximum cardinality search. It visits next the atom with the
 * most variables already seen. The atoms are acyclic exactly if those variables always lie inside
 * the atom that introduced the latest of them.
 */
final class WidthOneCheck {
  private static final int VISITED = -1;

  private final List<VariableSet> atoms;
  private final Incidence incidence;
  private final List<VariableSet> visited = new ArrayList<>();

  // By variable: how many atoms had been visited once it was seen, or 0.
  private final int[] seenAt;

  // By atom: how many of its variables have been seen.
  private final int[] seenCounts;

  // Atoms by their count. One whose count has risen leaves a stale entry behind.
  private final List<Deque<Integer>> buckets = new ArrayList<>();
  private int highestBucket;

  private WidthOneCheck(AugmentedQuery query) {
    atoms = query.atoms();
    incidence = new Incidence(atoms);
    seenAt = new int[query.graph().variables().limit()];
    seenCounts = new int[atoms.size()];
  }

  static boolean holds(AugmentedQuery query) {
    WidthOneCheck check = new WidthOneCheck(query);
    return check.atomsAreAcyclic()
        && query.uncovering().stream().allMatch(check::seenPartLiesInVisitedAtom);
  }

  private boolean atomsAreAcyclic() {
    for (int atom = 0; atom < atoms.size(); atom++) {
      enqueue(atom);
    }
    while (visited.size() < atoms.size()) {
      int atom = takeMostSeen();
      if (!seenPartLiesInVisitedAtom(atoms.get(atom))) {
        return false;
      }
      visit(atom);
    }
    return true;
  }

  private boolean seenPartLiesInVisitedAtom(VariableSet edge) {
    int latest = 0;
    for (int variable : edge.toArray()) {
      latest = Math.max(latest, seenAt[variable]);
    }
    for (int variable : edge.toArray()) {
      if (seenAt[variable] > 0 && !visited.get(latest - 1).contains(variable)) {
        return false;
      }
    }
    return true;
  }

  private void visit(int atom) {
    visited.add(atoms.get(atom));
    seenCounts[atom] = VISITED;
    for (int variable : atoms.get(atom).toArray()) {
      if (seenAt[variable] > 0) {
        continue;
      }
      seenAt[variable] = visited.size();
      for (int other : incidence.atomsWith(variable)) {
        if (other != atom) {
          seenCounts[other]++;
          enqueue(other);
        }
      }
    }
  }

  private void enqueue(int atom) {
    int count = seenCounts[atom];
    if (count == buckets.size()) {
      buckets.add(new ArrayDeque<>());
    }
    buckets.get(count).add(atom);
    highestBucket = Math.max(highestBucket, count);
  }

  private int takeMostSeen() {
    while (true) {
      Integer atom = buckets.get(highestBucket).poll();
      if (atom == null) {
        highestBucket--;
      } else if (seenCounts[atom] == highestBucket) {
        return atom;
      }
    }
  }
}
