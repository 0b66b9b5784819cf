package io.connex.plan;

import java.util.List;
import java.util.function.Function;

/** Checks every condition that makes a tree of bags a project-connex decomposition of a query. */
final class Validator {
  private final QueryShape shape;
  private final Bag root;
  private final List<Bag> bags;

  private Validator(QueryShape shape, TreeDecomposition decomposition) {
    this.shape = shape;
    this.root = decomposition.root();
    this.bags = decomposition.bags();
  }

  /** Throws an {@link IllegalStateException} that names the first condition violated. */
  static void validate(QueryShape shape, TreeDecomposition decomposition) {
    Validator validator = new Validator(shape, decomposition);
    validator.checkCompleteness("atom", shape.atoms(), Bag::atoms);
    validator.checkCompleteness("constraint", shape.constraints(), Bag::constraints);
    validator.checkCovering();
    validator.checkConnectivity();
    validator.checkNesting();
    validator.checkWitnesses();
    validator.checkReducers();
  }

  /** Stricter than the paper's: an annotation that entered two bags would count twice. */
  private void checkCompleteness(
      String kind, List<VariableSet> edges, Function<Bag, List<Integer>> assigned) {
    int[] assignments = new int[edges.size()];
    for (Bag bag : bags) {
      for (int edge : assigned.apply(bag)) {
        if (edge < 0 || edge >= edges.size()) {
          throw violation("completeness", "there is no %s %d".formatted(kind, edge));
        }
        if (!bag.variables().containsAll(edges.get(edge))) {
          throw violation(
              "completeness", "%s %d is not inside %s".formatted(kind, edge, bag.variables()));
        }
        assignments[edge]++;
      }
    }
    for (int edge = 0; edge < assignments.length; edge++) {
      if (assignments[edge] != 1) {
        throw violation(
            "completeness", "%s %d is in %d bags".formatted(kind, edge, assignments[edge]));
      }
    }
  }

  private void checkCovering() {
    for (Bag bag : bags) {
      VariableSet uncovered = bag.variables();
      for (int atom : bag.cover()) {
        if (atom < 0 || atom >= shape.atoms().size()) {
          throw violation("covering", "there is no atom %d".formatted(atom));
        }
        uncovered = uncovered.minus(shape.atoms().get(atom));
      }
      if (!uncovered.isEmpty()) {
        throw violation(
            "covering", "the cover of %s misses %s".formatted(bag.variables(), uncovered));
      }
    }
  }

  /** The bags that hold a variable are connected exactly if only one has a parent without it. */
  private void checkConnectivity() {
    VariableSet seen = root.variables();
    for (Bag parent : bags) {
      for (Bag child : parent.children()) {
        VariableSet introduced = child.variables().minus(parent.variables());
        if (introduced.intersects(seen)) {
          throw violation(
              "connectivity", "the bags of %s are apart".formatted(introduced.intersect(seen)));
        }
        seen = seen.union(introduced);
      }
    }
  }

  /** Levels that never rise make each witness subtree connected, and part of the next. */
  private void checkNesting() {
    if (root.level() != shape.outermostLevel()) {
      throw violation("nesting", "the root has level %d".formatted(root.level()));
    }
    for (Bag parent : bags) {
      for (Bag child : parent.children()) {
        if (child.level() < 0 || child.level() > parent.level()) {
          throw violation(
              "nesting", "level %d is below level %d".formatted(child.level(), parent.level()));
        }
      }
    }
  }

  /** With connectivity, this implies that a bag introduces only variables of its own level. */
  private void checkWitnesses() {
    for (int i = 0; i < shape.projections().size(); i++) {
      VariableSet held = VariableSet.EMPTY;
      for (Bag bag : bags) {
        if (bag.level() > i) {
          held = held.union(bag.variables());
        }
      }
      VariableSet projection = shape.projections().get(i);
      if (!held.equals(projection)) {
        throw violation("witness", "the subtree for %s holds %s".formatted(projection, held));
      }
    }
  }

  /** Any join of atoms is a sound filter, if it brings no new variable into the bag. */
  private void checkReducers() {
    for (Bag bag : bags) {
      for (Reducer reducer : bag.reducers()) {
        if (!bag.variables().containsAll(reducer.variables())) {
          throw violation(
              "reducer", "%s is not inside %s".formatted(reducer.variables(), bag.variables()));
        }
      }
    }
  }

  private static IllegalStateException violation(String condition, String detail) {
    return new IllegalStateException(
        "The decomposition violates the " + condition + " condition: " + detail);
  }
}
