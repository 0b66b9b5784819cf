package io.connex.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The project-connex width by brute force: the best of all elimination orders that take inner
 * variables first. It works on bit masks, and knows nothing of frontiers or the augmented query.
 */
final class WidthOracle {
  private final List<Integer> atoms;
  private final List<Integer> projections;

  private WidthOracle(QueryShape shape) {
    atoms = shape.atoms().stream().map(WidthOracle::mask).toList();
    projections = shape.projections().stream().map(WidthOracle::mask).toList();
  }

  static int width(QueryShape shape) {
    List<Integer> edges =
        Stream.concat(shape.atoms().stream(), shape.constraints().stream())
            .map(WidthOracle::mask)
            .toList();
    return new WidthOracle(shape).best(edges, mask(shape.variables()), Integer.MAX_VALUE);
  }

  private static int mask(VariableSet set) {
    return set.stream().map(variable -> 1 << variable).sum();
  }

  /** The least width of eliminating the remaining variables, if that is below the bound. */
  private int best(List<Integer> edges, int remaining, int bound) {
    if (remaining == 0) {
      return 1;
    }
    int best = bound;
    for (int choices = innermost(remaining); choices != 0; choices &= choices - 1) {
      int variable = Integer.lowestOneBit(choices);
      int bag = 0;
      List<Integer> rest = new ArrayList<>();
      for (int edge : edges) {
        if ((edge & variable) == 0) {
          rest.add(edge);
        } else {
          bag |= edge;
        }
      }
      rest.add(bag & ~variable);
      int cover = 1;
      while (!isCovered(bag, cover, 0)) {
        cover++;
      }
      if (cover < best) {
        best = Math.max(cover, best(rest, remaining & ~variable, best));
      }
    }
    return best;
  }

  private int innermost(int remaining) {
    for (int projection : projections) {
      if ((remaining & ~projection) != 0) {
        return remaining & ~projection;
      }
    }
    return remaining;
  }

  private boolean isCovered(int bag, int size, int firstAtom) {
    for (int atom = firstAtom; size > 0 && atom < atoms.size(); atom++) {
      if (isCovered(bag & ~atoms.get(atom), size - 1, atom + 1)) {
        return true;
      }
    }
    return bag == 0;
  }
}
