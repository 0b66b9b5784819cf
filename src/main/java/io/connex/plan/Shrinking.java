package io.connex.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * Merges each bag into a child of its own level that contains it.
 *
 * <pre>
 * {x} ─┬─ {x, y}      becomes      {x, y} ── {x, z}
 *      └─ {x, z}
 * </pre>
 *
 * <p>The other way round does not arise: every bag but the root introduces a variable. That also
 * bounds the bags by the number of variables plus one, which is the paper's linear size.
 */
final class Shrinking {
  private Shrinking() {}

  static BagTree shrink(BagTree tree) {
    List<BagTree> children = new ArrayList<>();
    for (BagTree child : tree.children()) {
      children.add(shrink(child));
    }
    for (int i = 0; i < children.size(); i++) {
      BagTree child = children.get(i);
      if (child.level() == tree.level() && child.variables().containsAll(tree.variables())) {
        children.remove(i);
        children.addAll(i, child.children());
        return new BagTree(child.variables(), tree.level(), children);
      }
    }
    return new BagTree(tree.variables(), tree.level(), children);
  }
}
