package io.connex.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The heuristic: decomposes a graph of any size quickly, with no promise about the width. It
 * eliminates next a variable that adds no edge, or else the one whose bag needs the fewest atoms.
 */
final class GreedyElimination {
  private static final long STALE = -1;

  private GreedyElimination() {}

  /** The bags of a tree decomposition of the graph. */
  static List<VariableSet> bags(PrimalGraph graph, Covers covers) {
    List<VariableSet> bags = new ArrayList<>();
    long[] penalties = new long[graph.variables().limit()];
    Arrays.fill(penalties, STALE);
    PrimalGraph rest = graph;
    while (!rest.variables().isEmpty()) {
      int best = rest.variables().first();
      for (int variable : rest.variables().toArray()) {
        if (penalties[variable] == STALE) {
          penalties[variable] = penalty(rest, variable, covers);
        }
        if (penalties[variable] < penalties[best]) {
          best = variable;
        }
        if (penalties[best] == 0) {
          break;
        }
      }
      VariableSet bag = rest.neighbourhood(best);
      bags.add(bag);
      // New edges change the penalties of the bag's neighbours too.
      VariableSet affected = penalties[best] == 0 ? bag : bag.union(rest.frontier(bag));
      for (int variable : affected.toArray()) {
        penalties[variable] = STALE;
      }
      rest = rest.eliminate(best);
    }
    return bags;
  }

  private static long penalty(PrimalGraph graph, int variable, Covers covers) {
    int fillIn = graph.fillIn(variable);
    if (fillIn == 0) {
      return 0;
    }
    long atoms = covers.greedy(graph.neighbourhood(variable)).size();
    return (atoms << Integer.SIZE) + fillIn;
  }
}
