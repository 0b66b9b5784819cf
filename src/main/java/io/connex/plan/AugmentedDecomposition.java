package io.connex.plan;

import java.util.List;
import java.util.Optional;

/**
 * An ordinary tree decomposition of the augmented query. Its edges are left out, because the {@link
 * Conversion} asks only which variables share a bag.
 */
record AugmentedDecomposition(List<VariableSet> bags, int width) {

  /** One of the least width or, if the budget runs out, the narrowest found until then. */
  static AugmentedDecomposition narrowest(AugmentedQuery query, Covers covers, Budget budget) {
    if (WidthOneCheck.holds(query)) {
      return new AugmentedDecomposition(query.atoms(), 1);
    }
    List<VariableSet> bags = GreedyElimination.bags(query.graph(), covers);
    int width = covers.width(bags);
    // Downwards, so that an interrupted search still leaves its best result.
    while (width > 2) {
      Optional<List<VariableSet>> narrower =
          ExactSearch.bags(query.graph(), width - 1, covers, budget);
      if (narrower.isEmpty()) {
        break;
      }
      bags = narrower.get();
      width = covers.width(bags);
    }
    return new AugmentedDecomposition(List.copyOf(bags), width);
  }
}
