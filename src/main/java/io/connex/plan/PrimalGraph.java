package io.connex.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The immutable graph in which two variables are adjacent when some hyperedge holds both. */
final class PrimalGraph {
  private final VariableSet variables;

  // By variable, and including the variable itself.
  private final VariableSet[] neighbourhoods;

  private PrimalGraph(VariableSet variables, VariableSet[] neighbourhoods) {
    this.variables = variables;
    this.neighbourhoods = neighbourhoods;
  }

  /** The graph of a query's atoms and constraints. */
  static PrimalGraph of(QueryShape shape) {
    VariableSet variables = shape.variables();
    VariableSet[] isolated = new VariableSet[variables.limit()];
    Arrays.fill(isolated, VariableSet.EMPTY);
    return new PrimalGraph(variables, isolated)
        .withCliques(shape.atoms())
        .withCliques(shape.constraints());
  }

  PrimalGraph withCliques(List<VariableSet> cliques) {
    VariableSet[] extended = neighbourhoods.clone();
    for (VariableSet clique : cliques) {
      for (int variable : clique.toArray()) {
        extended[variable] = extended[variable].union(clique);
      }
    }
    return new PrimalGraph(variables, extended);
  }

  /** The graph without a variable, in which its neighbours are adjacent to each other. */
  PrimalGraph eliminate(int variable) {
    VariableSet[] filled = neighbourhoods.clone();
    for (int neighbour : neighbourhoods[variable].toArray()) {
      filled[neighbour] = filled[neighbour].union(neighbourhoods[variable]).without(variable);
    }
    return new PrimalGraph(variables.without(variable), filled);
  }

  VariableSet variables() {
    return variables;
  }

  /** A variable together with its neighbours. */
  VariableSet neighbourhood(int variable) {
    return neighbourhoods[variable];
  }

  /** How many edges eliminating a variable would add. */
  int fillIn(int variable) {
    VariableSet neighbourhood = neighbourhoods[variable];
    int size = neighbourhood.size();
    int missingEnds = 0;
    for (int neighbour : neighbourhood.toArray()) {
      missingEnds += size - neighbourhood.sharedWith(neighbourhoods[neighbour]);
    }
    return missingEnds / 2;
  }

  /** The variables outside a set that are adjacent to it. */
  VariableSet frontier(VariableSet inside) {
    return adjacentTo(inside).minus(inside);
  }

  /** The connected components of the subgraph on these variables, by their smallest variable. */
  List<VariableSet> components(VariableSet within) {
    List<VariableSet> components = new ArrayList<>();
    VariableSet unreached = within;
    while (!unreached.isEmpty()) {
      VariableSet before = unreached;
      VariableSet wave = VariableSet.of(unreached.first());
      while (!wave.isEmpty()) {
        unreached = unreached.minus(wave);
        wave = adjacentTo(wave).intersect(unreached);
      }
      components.add(before.minus(unreached));
    }
    return components;
  }

  private VariableSet adjacentTo(VariableSet set) {
    VariableSet adjacent = VariableSet.EMPTY;
    for (int variable : set.toArray()) {
      adjacent = adjacent.union(neighbourhoods[variable]);
    }
    return adjacent;
  }
}
