package io.connex.plan;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import java.util.List;
import java.util.function.Function;

/**
 * The planner's view of an aggregate query: its hypergraph and its projections.
 *
 * @param atoms the variables of each atom, possibly none
 * @param constraints edges that must lie inside a bag but cover nothing, such as {@code x < y}
 * @param projections innermost first, at least one, each a subset of the one before or equal to it
 */
public record QueryShape(
    List<VariableSet> atoms, List<VariableSet> constraints, List<VariableSet> projections) {

  public QueryShape {
    atoms = List.copyOf(atoms);
    constraints = List.copyOf(constraints);
    projections = List.copyOf(projections);
    if (projections.isEmpty()) {
      throw new IllegalArgumentException("An aggregate query needs a projection");
    }
    VariableSet available = VariableSet.unionOf(atoms);
    if (!available.containsAll(VariableSet.unionOf(constraints))) {
      throw new IllegalArgumentException("A constraint has a variable of no atom: " + constraints);
    }
    for (VariableSet projection : projections) {
      if (!available.containsAll(projection)) {
        throw new IllegalArgumentException("Cannot project " + available + " to " + projection);
      }
      available = projection;
    }
  }

  /** The shape of a query, whose variables are numbered in order of first appearance. */
  public static QueryShape of(AggregateQuery query) {
    List<Variable> all = query.variables();
    Function<List<Variable>, VariableSet> setOf =
        some -> VariableSet.of(some.stream().mapToInt(all::indexOf).toArray());
    return new QueryShape(
        query.atoms().stream().map(Atom::variables).map(setOf).toList(),
        query.constraints().stream().map(Scalar::variables).map(setOf).toList(),
        query.projections().stream().map(setOf).toList());
  }

  public VariableSet variables() {
    return VariableSet.unionOf(atoms);
  }

  /** The level of the outermost witness subtree, which is the number of projections. */
  public int outermostLevel() {
    return projections.size();
  }

  /** How many projections keep at least one of these variables. */
  int highestLevel(VariableSet variables) {
    int level = 0;
    while (level < projections.size() && projections.get(level).intersects(variables)) {
      level++;
    }
    return level;
  }

  /** Those of the variables that are summed out last. */
  VariableSet outermostOf(VariableSet variables) {
    int level = highestLevel(variables);
    return level == 0 ? variables : variables.intersect(projections.get(level - 1));
  }
}
