package io.connex.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * Completes an outline: gives each bag its cover, and each atom and constraint the deepest bag that
 * holds it, where it filters earliest.
 */
final class Assignment {
  private record Place(BagTree bag, int depth) {}

  private final List<BagTree> atomHomes;
  private final List<BagTree> constraintHomes;
  private final CoverChoice coverChoice;

  private Assignment(QueryShape shape, BagTree root, CoverChoice coverChoice) {
    this.atomHomes = homes(shape.atoms(), root);
    this.constraintHomes = homes(shape.constraints(), root);
    this.coverChoice = coverChoice;
  }

  static TreeDecomposition complete(QueryShape shape, BagTree root, CoverChoice coverChoice) {
    return new TreeDecomposition(new Assignment(shape, root, coverChoice).toBag(root));
  }

  private static List<BagTree> homes(List<VariableSet> edges, BagTree root) {
    List<BagTree> homes = new ArrayList<>();
    for (VariableSet edge : edges) {
      homes.add(deepest(edge, root, 0, new Place(root, 0)).bag());
    }
    return homes;
  }

  private static Place deepest(VariableSet edge, BagTree bag, int depth, Place soFar) {
    Place best =
        depth > soFar.depth() && bag.variables().containsAll(edge) ? new Place(bag, depth) : soFar;
    for (BagTree child : bag.children()) {
      best = deepest(edge, child, depth + 1, best);
    }
    return best;
  }

  private Bag toBag(BagTree tree) {
    List<Bag> children = new ArrayList<>();
    for (BagTree child : tree.children()) {
      children.add(toBag(child));
    }
    return new Bag(
        tree.variables(),
        coverChoice.coverOf(tree.variables()),
        tree.level(),
        edgesAt(tree, atomHomes),
        edgesAt(tree, constraintHomes),
        List.of(),
        children);
  }

  private static List<Integer> edgesAt(BagTree bag, List<BagTree> homes) {
    List<Integer> edges = new ArrayList<>();
    for (int edge = 0; edge < homes.size(); edge++) {
      // No two bags have the same variables, since each introduces one of its own.
      if (homes.get(edge).variables().equals(bag.variables())) {
        edges.add(edge);
      }
    }
    return edges;
  }
}
