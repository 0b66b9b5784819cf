package io.connex.plan;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * Plans an aggregate query.
 *
 * <ol>
 *   <li>{@link AugmentedQuery} adds the edges of the frontier paths.
 *   <li>{@link AugmentedDecomposition} finds its least width.
 *   <li>{@link CostSearch} builds the cheapest project-connex tree of that width, starting from the
 *       {@link Conversion} of that decomposition.
 *   <li>{@link Shrinking} removes needless bags.
 *   <li>{@link Assignment} places atoms and constraints, and chooses covers.
 *   <li>{@link ReducerChoice} connects the inputs of bags that would take a product.
 *   <li>{@link Validator} checks the result.
 * </ol>
 */
public final class Planner {
  static final int WIDTH_SEARCH_STEPS = 200_000;
  static final int COST_SEARCH_STEPS = 40_000;
  private static final Duration TIME_CAP = Duration.ofMillis(200);

  private Planner() {}

  /**
   * A validated decomposition. Its width is the least possible unless the query is so large and so
   * cyclic that the exact search reaches its cap; then it is the least found.
   */
  public static TreeDecomposition plan(QueryShape shape, Statistics statistics) {
    BooleanSupplier timeIsUp = Budget.after(TIME_CAP);
    return plan(
        shape,
        statistics,
        new Budget(WIDTH_SEARCH_STEPS, timeIsUp),
        new Budget(COST_SEARCH_STEPS, timeIsUp));
  }

  static TreeDecomposition plan(
      QueryShape shape, Statistics statistics, Budget forWidth, Budget forCost) {
    Covers covers = new Covers(shape.atoms());
    CostModel costs = new CostModel(shape, statistics);
    AugmentedDecomposition narrowest =
        AugmentedDecomposition.narrowest(AugmentedQuery.of(shape), covers, forWidth);
    BagTree tree = new CostSearch(shape, narrowest, covers, costs, forCost).cheapestTree();
    CoverChoice coverChoice = new CoverChoice(shape.atoms(), narrowest.width(), covers, costs);
    TreeDecomposition decomposition =
        new ReducerChoice(shape.atoms(), costs)
            .addTo(Assignment.complete(shape, Shrinking.shrink(tree), coverChoice));
    Validator.validate(shape, decomposition);
    return decomposition;
  }

  /** The estimated number of tuples touched over all bags. */
  public static double cost(
      QueryShape shape, TreeDecomposition decomposition, Statistics statistics) {
    return new CostModel(shape, statistics).subtree(decomposition.root(), VariableSet.EMPTY).cost();
  }
}
