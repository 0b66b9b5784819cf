package io.connex.plan;

import java.util.List;

/**
 * A project-connex decomposition. The witness subtree of projection {@code i} consists of the bags
 * whose level exceeds {@code i}; the root belongs to all of them.
 */
public record TreeDecomposition(Bag root) {

  /** The size of the largest cover, and at least 1. */
  public int width() {
    int width = 1;
    for (Bag bag : bags()) {
      width = Math.max(width, bag.cover().size());
    }
    return width;
  }

  /** All bags, parents first. */
  public List<Bag> bags() {
    return root.subtree();
  }
}
