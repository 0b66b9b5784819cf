package io.connex.route.planner;

import io.connex.route.common.Route;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;

/**
 * What each of Connex's routes would do for a statement, and at what price.
 *
 * @param keepsColumns whether columns that memory fetches may serve the next run too
 * @param rewritten whether the blocks are those of the rewritten statement
 */
public record Offers(Map<Route, Offer> byRoute, boolean keepsColumns, boolean rewritten) {

  /** The blocks go by their place among the statement's, which no literal changes. */
  public record Offer(TryChoice.Price price, Set<Integer> blocks) {}

  public Offers without(Route route) {
    Map<Route, Offer> others = new EnumMap<>(byRoute);
    others.remove(route);
    return new Offers(others, keepsColumns, rewritten);
  }
}
