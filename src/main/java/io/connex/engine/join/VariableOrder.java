package io.connex.engine.join;

import io.connex.plan.VariableSet;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Chooses the order in which a generic join binds a bag's variables. */
final class VariableOrder {
  /** Beyond this many orders tried, the best so far will do. */
  private static final int MAX_STEPS = 2000;

  private final List<AnnotatedRelation> inputs;
  private final VariableSet all;
  private final VariableSet wanted;
  private int steps;

  /** The best order found, and the tuples that it is expected to look at. */
  int[] best = {};

  double work = Double.POSITIVE_INFINITY;

  VariableOrder(List<AnnotatedRelation> inputs, VariableSet all, VariableSet wanted) {
    this.inputs = inputs;
    this.all = all;
    this.wanted = wanted;
    search(new int[0], 1, 0);
  }

  /** Depth first, the cheapest next variable first, giving up on what already costs too much. */
  private void search(int[] order, double bindings, double spent) {
    VariableSet bound = VariableSet.of(order);
    if (order.length == all.size()) {
      double total = spent + sorting(order) + bindings * outputCost(order);
      if (total < work || best.length == 0) {
        work = total;
        best = order;
      }
      return;
    }
    List<Step> next =
        all.minus(bound).stream()
            .mapToObj(variable -> step(bound, variable))
            .sorted(Comparator.comparingDouble(Step::candidates))
            .toList();
    for (Step step : next) {
      double cost = spent + bindings * (step.candidates() + 4);
      if (best.length == 0 || (cost < work && steps++ < MAX_STEPS)) {
        int[] longer = Arrays.copyOf(order, order.length + 1);
        longer[order.length] = step.variable();
        search(longer, bindings * step.survivors(), cost);
      }
    }
  }

  /** For each binding so far: the values that are tried for a variable, and those that fit. */
  private record Step(int variable, double candidates, double survivors) {}

  private Step step(VariableSet bound, int variable) {
    double least = Double.POSITIVE_INFINITY;
    double share = 1;
    double widest = 1;
    for (AnnotatedRelation input : inputs) {
      if (input.variables.contains(variable)) {
        VariableSet before = input.variables.intersect(bound);
        double children = prefixes(input, before.with(variable)) / prefixes(input, before);
        least = Math.min(least, children);
        widest = Math.max(widest, input.distinctValues(variable));
        share *= children / input.distinctValues(variable);
      }
    }
    // Real graphs close far more cycles than chance would.
    return new Step(variable, least, Math.min(least, Math.sqrt(least * share * widest)));
  }

  private static double prefixes(AnnotatedRelation input, VariableSet some) {
    double combinations = 1;
    for (int variable : some.toArray()) {
      combinations *= input.distinctValues(variable);
    }
    return Math.max(1, Math.min(input.size, combinations));
  }

  private double sorting(int[] order) {
    return inputs.stream()
        .mapToDouble(input -> input.size * (GenericJoin.needsOneSort(input, order[0]) ? 2.0 : 6.0))
        .sum();
  }

  /** Groups that come together need no hashing, and a last variable may be merely counted. */
  private double outputCost(int[] order) {
    double grouping = wanted.size() > 1 && !wanted.contains(order[0]) ? 10 : 0;
    return grouping + (GenericJoin.canCount(inputs, order[order.length - 1], wanted) ? 0 : 4);
  }
}
