package io.connex.plan;

import io.connex.plan.CostModel.Estimate;
import io.connex.plan.CostModel.Input;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;

/**
 * Gives a bag {@link Reducer}s where its own inputs would make a Cartesian product, or a join
 * nearly as large. The width does not rule those out, since atoms that do not join can be a cover.
 *
 * <p>A variable that the bag's subtree introduces has all its atoms in that subtree. So a missing
 * link always runs outside it, between two variables of the separator.
 */
final class ReducerChoice {
  /** Estimates are rough, so a reducer must promise to cut the bag's cost by this factor. */
  private static final double LEAST_GAIN = 8;

  private static final int STEPS = 20_000;

  /** Some reducers, and the estimate for the bag with them. */
  record Choice(List<Reducer> reducers, Estimate estimate) {}

  private record Path(Reducer reducer, Estimate estimate) {
    int lastAtom() {
      return reducer.steps().get(reducer.steps().size() - 1).atom();
    }
  }

  private record Reduced(Bag bag, Input message) {}

  private final List<VariableSet> atoms;
  private final CostModel costs;
  private final Budget budget = Budget.ofSteps(STEPS);
  private final Map<VariableSet, List<Path>> pathsAround = new HashMap<>();

  ReducerChoice(List<VariableSet> atoms, CostModel costs) {
    this.atoms = atoms;
    this.costs = costs;
  }

  /** The same tree, with the reducers that pay. */
  TreeDecomposition addTo(TreeDecomposition decomposition) {
    return new TreeDecomposition(addTo(decomposition.root(), VariableSet.EMPTY).bag());
  }

  private Reduced addTo(Bag bag, VariableSet parent) {
    List<Reduced> below =
        bag.children().stream().map(child -> addTo(child, bag.variables())).toList();
    List<Input> messages = below.stream().map(Reduced::message).toList();
    VariableSet separator = bag.variables().intersect(parent);
    VariableSet held = VariableSet.unionOf(bag.subtree().stream().map(Bag::variables).toList());
    Choice choice =
        choose(
            held.minus(separator),
            separator,
            reducers -> costs.bag(bag, separator, messages, reducers));
    return new Reduced(
        bag.with(choice.reducers(), below.stream().map(Reduced::bag).toList()),
        choice.estimate().message());
  }

  /**
   * Adds the best reducer for as long as one pays.
   *
   * @param introduced the variables that only the bag's subtree holds
   * @param estimateWith the estimate for the bag, given some reducers
   */
  Choice choose(
      VariableSet introduced,
      VariableSet separator,
      Function<List<Reducer>, Estimate> estimateWith) {
    Choice chosen = new Choice(List.of(), estimateWith.apply(List.of()));
    while (separator.size() > 1
        && chosen.estimate().cost() > LEAST_GAIN * chosen.estimate().inputs()) {
      double limit = chosen.estimate().cost() / LEAST_GAIN;
      Choice best = null;
      for (Path path : pathsAround.computeIfAbsent(introduced, key -> paths(key, separator))) {
        if (path.estimate().cost() < limit && budget.trySpend()) {
          List<Reducer> reducers = new ArrayList<>(chosen.reducers());
          reducers.add(path.reducer());
          Estimate estimate = estimateWith.apply(reducers);
          if (estimate.cost() < limit) {
            limit = estimate.cost();
            best = new Choice(reducers, estimate);
          }
        }
      }
      if (best == null) {
        break;
      }
      chosen = best;
    }
    return chosen;
  }

  /** The cheapest paths between variables of a separator, around the subtree below it. */
  private List<Path> paths(VariableSet introduced, VariableSet separator) {
    BitSet inside = new BitSet();
    for (int atom = 0; atom < atoms.size(); atom++) {
      inside.set(atom, atoms.get(atom).intersects(introduced));
    }
    List<Path> paths = new ArrayList<>();
    for (int start : separator.toArray()) {
      paths.addAll(pathsFrom(start, separator, (BitSet) inside.clone()));
    }
    return paths;
  }

  /** Dijkstra's algorithm over the atoms. Paths do not branch off at the separator. */
  private List<Path> pathsFrom(int start, VariableSet separator, BitSet closed) {
    Queue<Path> open = new PriorityQueue<>(Comparator.comparingDouble(p -> p.estimate().cost()));
    for (int atom = 0; atom < atoms.size(); atom++) {
      if (!closed.get(atom) && atoms.get(atom).contains(start) && budget.trySpend()) {
        open.add(extend(List.of(), atom, separator));
      }
    }
    List<Path> found = new ArrayList<>();
    for (Path path = open.poll(); path != null; path = open.poll()) {
      if (closed.get(path.lastAtom())) {
        continue;
      }
      closed.set(path.lastAtom());
      if (path.reducer().variables().size() > 1) {
        found.add(path);
      }
      VariableSet onward = atoms.get(path.lastAtom()).minus(separator);
      for (int atom = 0; atom < atoms.size(); atom++) {
        if (!closed.get(atom) && atoms.get(atom).intersects(onward) && budget.trySpend()) {
          open.add(extend(path.reducer().steps(), atom, separator));
        }
      }
    }
    return found;
  }

  /** The step that was last now also keeps the variables on which the new atom joins it. */
  private Path extend(List<Reducer.Step> before, int atom, VariableSet separator) {
    List<Reducer.Step> steps = new ArrayList<>(before);
    VariableSet kept = atoms.get(atom).intersect(separator);
    if (!steps.isEmpty()) {
      Reducer.Step last = steps.remove(steps.size() - 1);
      VariableSet shared = atoms.get(last.atom()).intersect(atoms.get(atom));
      steps.add(new Reducer.Step(last.atom(), last.kept().union(shared)));
      kept = kept.union(last.kept());
    }
    steps.add(new Reducer.Step(atom, kept));
    Reducer reducer = new Reducer(steps);
    return new Path(reducer, costs.reducer(reducer));
  }
}
