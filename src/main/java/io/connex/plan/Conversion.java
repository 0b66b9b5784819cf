package io.connex.plan;

import java.util.Optional;

/**
 * Turns a decomposition of the augmented query into a project-connex one that is no wider, a bag at
 * a time from the root down.
 *
 * <p>The paper roots a copy of the decomposition at a bag that holds a component's frontier, and
 * relativizes it onto the component. Doing so afresh below every bag gives the same width without
 * the copies. The frontier edges keep the component's outermost variables connected to each other
 * and to the whole separator, so if the separator lies in a bag, it lies in one together with some
 * of them. The separators below are parts of that bag, so the conversion never gets stuck.
 */
final class Conversion {
  private Conversion() {}

  /** The top bag for a component; empty only if no bag of the source holds its separator. */
  static Optional<VariableSet> topBag(Component component, AugmentedDecomposition source) {
    VariableSet introduced = VariableSet.EMPTY;
    for (VariableSet bag : source.bags()) {
      if (bag.containsAll(component.separator())
          && bag.sharedWith(component.outermost()) > introduced.size()) {
        introduced = bag.intersect(component.outermost());
      }
    }
    return introduced.isEmpty()
        ? Optional.empty()
        : Optional.of(component.separator().union(introduced));
  }
}
