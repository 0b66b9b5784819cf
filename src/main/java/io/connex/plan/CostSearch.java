package io.connex.plan;

import io.connex.plan.CostModel.Estimate;
import io.connex.plan.CostModel.Input;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Builds the cheapest project-connex tree that is no wider than a decomposition of the augmented
 * query, by dynamic programming over components.
 *
 * <p>A component's top bag is its separator plus some of its outermost variables. The bag that the
 * {@link Conversion} proposes always leads to a tree. While the budget lasts it competes with the
 * bags that whole atoms span, which include every root of an acyclic query.
 */
final class CostSearch {
  private record Subtree(BagTree tree, double cost, Input message) {}

  private final QueryShape shape;
  private final PrimalGraph graph;
  private final AugmentedDecomposition source;
  private final Covers covers;
  private final CostModel costs;
  private final Budget budget;
  private final ReducerChoice reducerChoice;
  private final Map<VariableSet, Component> components = new HashMap<>();
  private final Map<VariableSet, Optional<Subtree>> cheapest = new HashMap<>();

  CostSearch(
      QueryShape shape,
      AugmentedDecomposition source,
      Covers covers,
      CostModel costs,
      Budget budget) {
    this.shape = shape;
    this.graph = PrimalGraph.of(shape);
    this.source = source;
    this.covers = covers;
    this.costs = costs;
    this.budget = budget;
    this.reducerChoice = new ReducerChoice(shape.atoms(), costs);
  }

  /** An empty root over one subtree for each connected part of the query. */
  BagTree cheapestTree() {
    List<BagTree> parts = new ArrayList<>();
    for (Component part : componentsOf(graph.variables())) {
      parts.add(cheapestFor(part).orElseThrow().tree());
    }
    return new BagTree(VariableSet.EMPTY, shape.outermostLevel(), parts);
  }

  private List<Component> componentsOf(VariableSet variables) {
    List<Component> found = new ArrayList<>();
    for (VariableSet component : graph.components(variables)) {
      found.add(components.computeIfAbsent(component, key -> Component.of(key, shape, graph)));
    }
    return found;
  }

  private Optional<Subtree> cheapestFor(Component component) {
    Optional<Subtree> known = cheapest.get(component.variables());
    if (known == null) {
      known = Optional.ofNullable(search(component));
      cheapest.put(component.variables(), known);
    }
    return known;
  }

  private @Nullable Subtree search(Component component) {
    VariableSet converted = Conversion.topBag(component, source).orElse(null);
    Subtree best = converted == null ? null : cheaper(null, component, converted);
    Set<VariableSet> pieces = outermostPieces(component);
    Set<VariableSet> tried = new HashSet<>(List.of(component.separator()));
    List<VariableSet> bags = List.of(component.separator());
    for (int atoms = 1; atoms <= source.width(); atoms++) {
      bags = extend(bags, pieces, tried);
      for (VariableSet bag : bags) {
        if (!bag.equals(converted) && !budget.isExhausted()) {
          best = cheaper(best, component, bag);
        }
      }
    }
    return best;
  }

  /** What each atom can add to the component's top bag. */
  private Set<VariableSet> outermostPieces(Component component) {
    Set<VariableSet> pieces = new LinkedHashSet<>();
    for (VariableSet atom : shape.atoms()) {
      if (atom.intersects(component.outermost())) {
        pieces.add(atom.intersect(component.outermost()));
      }
    }
    return pieces;
  }

  /** The new bags that one more piece makes of these, within the width. */
  private List<VariableSet> extend(
      List<VariableSet> bags, Set<VariableSet> pieces, Set<VariableSet> tried) {
    List<VariableSet> extended = new ArrayList<>();
    for (VariableSet bag : bags) {
      for (VariableSet piece : pieces) {
        if (!budget.trySpend()) {
          return extended;
        }
        VariableSet larger = bag.union(piece);
        if (tried.add(larger) && covers.fits(larger, source.width(), budget)) {
          extended.add(larger);
        }
      }
    }
    return extended;
  }

  /** The best subtree so far, or the one with this top bag if that exists and costs less. */
  private @Nullable Subtree cheaper(@Nullable Subtree best, Component component, VariableSet bag) {
    List<Component> below = componentsOf(component.variables().minus(bag));
    budget.spend(below.size() + 1L);
    if (best != null && wouldMergeIntoChild(bag, component.level(), below)) {
      return best;
    }
    double cost = 0;
    List<BagTree> children = new ArrayList<>();
    List<Input> messages = new ArrayList<>();
    for (Component part : below) {
      Subtree child = cheapestFor(part).orElse(null);
      if (child == null || (best != null && cost + child.cost() >= best.cost())) {
        return best;
      }
      cost += child.cost();
      children.add(child.tree());
      messages.add(child.message());
    }
    List<Integer> atoms = atomsEndingAt(bag, messages);
    budget.spend(atoms.size());
    Estimate own =
        reducerChoice
            .choose(
                component.variables(),
                component.separator(),
                reducers ->
                    costs.bag(
                        bag,
                        component.level(),
                        component.separator(),
                        atoms,
                        messages,
                        reducers,
                        () -> covers.smallest(bag)))
            .estimate();
    cost += own.cost();
    if (best != null && cost >= best.cost()) {
      return best;
    }
    return new Subtree(new BagTree(bag, component.level(), children), cost, own.message());
  }

  /** Such a bag would not survive {@link Shrinking}, so its estimate would mislead. */
  private static boolean wouldMergeIntoChild(VariableSet bag, int level, List<Component> below) {
    for (Component part : below) {
      if (part.level() == level && part.separator().equals(bag)) {
        return true;
      }
    }
    return false;
  }

  /** The atoms that fit in this bag and in none of its children. */
  private List<Integer> atomsEndingAt(VariableSet bag, List<Input> messages) {
    List<Integer> atoms = new ArrayList<>();
    for (int atom = 0; atom < shape.atoms().size(); atom++) {
      VariableSet variables = shape.atoms().get(atom);
      boolean endsHere = bag.containsAll(variables);
      for (int i = 0; endsHere && i < messages.size(); i++) {
        endsHere = !messages.get(i).variables().containsAll(variables);
      }
      if (endsHere) {
        atoms.add(atom);
      }
    }
    return atoms;
  }
}
