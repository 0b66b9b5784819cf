package io.connex.plan;

/**
 * A connected set of variables that one subtree of a project-connex decomposition sums out.
 *
 * @param separator its frontier, which the subtree shares with its parent
 * @param level the level of the subtree's top bag
 * @param outermost its variables of that level, the only ones that the top bag may introduce
 */
record Component(VariableSet variables, VariableSet separator, int level, VariableSet outermost) {

  static Component of(VariableSet variables, QueryShape shape, PrimalGraph graph) {
    return new Component(
        variables,
        graph.frontier(variables),
        shape.highestLevel(variables),
        shape.outermostOf(variables));
  }
}
