package io.connex.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Looks for a tree decomposition of a given generalized hyperwidth, among all elimination orders.
 *
 * <p>The variable of a connected component that is eliminated last has the component's frontier and
 * itself as its bag, and splits the rest into components that are independent of each other. So it
 * is enough to decide each component once.
 */
final class ExactSearch {
  private static final int IMPOSSIBLE = -1;

  private final PrimalGraph graph;
  private final int width;
  private final Covers covers;
  private final Budget budget;
  private final Map<VariableSet, Integer> eliminatedLast = new HashMap<>();

  private ExactSearch(PrimalGraph graph, int width, Covers covers, Budget budget) {
    this.graph = graph;
    this.width = width;
    this.covers = covers;
    this.budget = budget;
  }

  /** The bags of such a decomposition; empty if there is none, or if the budget ran out. */
  static Optional<List<VariableSet>> bags(
      PrimalGraph graph, int width, Covers covers, Budget budget) {
    List<VariableSet> bags = new ArrayList<>();
    PrimalGraph core = eliminateSimplicial(graph, bags);
    ExactSearch search = new ExactSearch(core, width, covers, budget);
    if (covers.width(bags) > width || !search.decomposesAll(core.variables())) {
      return Optional.empty();
    }
    search.collectBags(core.variables(), bags);
    return Optional.of(bags);
  }

  /** A neighbourhood that is a clique lies in a bag of every decomposition, so it is no choice. */
  private static PrimalGraph eliminateSimplicial(PrimalGraph graph, List<VariableSet> bags) {
    PrimalGraph core = graph;
    int bagsBefore;
    do {
      bagsBefore = bags.size();
      for (int variable : core.variables().toArray()) {
        if (core.fillIn(variable) == 0) {
          bags.add(core.neighbourhood(variable));
          core = core.eliminate(variable);
        }
      }
    } while (bags.size() > bagsBefore);
    return core;
  }

  private boolean decomposesAll(VariableSet variables) {
    for (VariableSet component : graph.components(variables)) {
      if (lastOf(component) == IMPOSSIBLE) {
        return false;
      }
    }
    return true;
  }

  private int lastOf(VariableSet component) {
    Integer last = eliminatedLast.get(component);
    if (last == null) {
      last = chooseLast(component);
      eliminatedLast.put(component, last);
    }
    return last;
  }

  private int chooseLast(VariableSet component) {
    VariableSet frontier = graph.frontier(component);
    // A tree can be rooted anywhere, so at the top one variable is as good as another.
    int[] candidates = frontier.isEmpty() ? new int[] {component.first()} : component.toArray();
    for (int variable : candidates) {
      if (!budget.trySpend()) {
        break;
      }
      if (covers.fits(frontier.with(variable), width, budget)
          && decomposesAll(component.without(variable))) {
        return variable;
      }
    }
    return IMPOSSIBLE;
  }

  private void collectBags(VariableSet variables, List<VariableSet> bags) {
    for (VariableSet component : graph.components(variables)) {
      int last = lastOf(component);
      bags.add(graph.frontier(component).with(last));
      collectBags(component.without(last), bags);
    }
  }
}
