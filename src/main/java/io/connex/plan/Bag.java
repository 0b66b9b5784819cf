package io.connex.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * A vertex of a project-connex decomposition, with the subtree below it.
 *
 * @param cover atoms whose variables together include the bag's
 * @param level how many witness subtrees hold this bag. The variables that it does not share with
 *     its parent are summed out by the projection with this index.
 * @param atoms the atoms whose annotations enter here. Each is assigned to exactly one bag.
 * @param constraints the constraints checked here. Each is assigned to exactly one bag.
 * @param reducers further inputs, which keep the join from being far larger than the parent needs
 */
public record Bag(
    VariableSet variables,
    List<Integer> cover,
    int level,
    List<Integer> atoms,
    List<Integer> constraints,
    List<Reducer> reducers,
    List<Bag> children) {

  public Bag {
    cover = List.copyOf(cover);
    atoms = List.copyOf(atoms);
    constraints = List.copyOf(constraints);
    reducers = List.copyOf(reducers);
    children = List.copyOf(children);
  }

  Bag with(List<Reducer> otherReducers, List<Bag> otherChildren) {
    return new Bag(variables, cover, level, atoms, constraints, otherReducers, otherChildren);
  }

  /** This bag and all below it, parents first. */
  public List<Bag> subtree() {
    List<Bag> bags = new ArrayList<>(List.of(this));
    for (int i = 0; i < bags.size(); i++) {
      bags.addAll(bags.get(i).children);
    }
    return bags;
  }
}
