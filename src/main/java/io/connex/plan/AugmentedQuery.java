package io.connex.plan;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The query plus an edge between the ends of each frontier path. Its ordinary generalized
 * hyperwidth is the query's project-connex width, provided that only real atoms cover bags: there
 * is no relation behind the paper's {@code P} atoms.
 *
 * <p>The frontier paths of a projection run through the components that remain when its variables
 * are taken away, and connect all pairs in a component's frontier. A clique always lies inside one
 * bag, so one edge for each frontier stands for those quadratically many {@code P} atoms.
 *
 * @param atoms the edges that may cover a bag
 * @param uncovering the constraints and the frontiers, which must only lie inside a bag
 */
record AugmentedQuery(List<VariableSet> atoms, List<VariableSet> uncovering, PrimalGraph graph) {

  static AugmentedQuery of(QueryShape shape) {
    PrimalGraph graph = PrimalGraph.of(shape);
    Set<VariableSet> frontiers = new LinkedHashSet<>();
    for (VariableSet projection : shape.projections()) {
      for (VariableSet component : graph.components(graph.variables().minus(projection))) {
        frontiers.add(graph.frontier(component));
      }
    }
    frontiers.removeIf(frontier -> frontier.size() < 2);
    List<VariableSet> uncovering = new ArrayList<>(shape.constraints());
    uncovering.addAll(frontiers);
    return new AugmentedQuery(
        shape.atoms(), List.copyOf(uncovering), graph.withCliques(uncovering));
  }
}
