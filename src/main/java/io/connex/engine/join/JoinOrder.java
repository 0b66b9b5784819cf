package io.connex.engine.join;

import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Orders the inputs of one bag so that few tuples flow between them. */
public final class JoinOrder {
  private JoinOrder() {}

  /** It is worth something to begin with an input that has one of the leading variables. */
  public static List<AnnotatedRelation> choose(
      List<AnnotatedRelation> inputs, VariableSet leading) {
    VariableSet variables = AnnotatedRelation.variablesOf(inputs);
    List<AnnotatedRelation> spanning =
        inputs.stream().filter(input -> input.variables.equals(variables)).toList();
    if (!spanning.isEmpty()) {
      // All the others are then lookups. Best to drive is one with duplicates or without an index.
      AnnotatedRelation driver =
          spanning.stream()
              .min(
                  Comparator.comparing((AnnotatedRelation input) -> input.distinct)
                      .thenComparing(input -> input.index != null)
                      .thenComparing(input -> input.size))
              .orElseThrow();
      List<AnnotatedRelation> order = new ArrayList<>(inputs);
      order.remove(driver);
      order.sort(Comparator.comparing(input -> input.size));
      order.add(0, driver);
      return order;
    }
    return inputs.stream()
        .map(driver -> greedy(driver, inputs))
        .min(
            Comparator.comparingDouble(
                c -> c.tuples() * (c.order().get(0).variables.intersects(leading) ? 1 : 4)))
        .orElseThrow()
        .order();
  }

  private record Candidate(List<AnnotatedRelation> order, double tuples) {}

  private static Candidate greedy(AnnotatedRelation driver, List<AnnotatedRelation> inputs) {
    List<AnnotatedRelation> order = new ArrayList<>(List.of(driver));
    List<AnnotatedRelation> left = new ArrayList<>(inputs);
    left.remove(driver);
    double flowing = driver.size;
    double total = flowing;
    while (!left.isEmpty()) {
      AnnotatedRelation next =
          left.stream()
              .min(Comparator.comparingDouble(input -> fanOut(order, input)))
              .orElseThrow();
      flowing *= fanOut(order, next);
      total += flowing;
      left.remove(next);
      order.add(next);
    }
    return new Candidate(order, total);
  }

  /** How many rows of the input match one tuple of those joined before it. */
  private static double fanOut(List<AnnotatedRelation> joined, AnnotatedRelation input) {
    double keys = 1;
    boolean bindsMore = false;
    for (int variable : input.variables.toArray()) {
      if (joined.stream().anyMatch(earlier -> earlier.variables.contains(variable))) {
        keys *= input.distinctValues(variable);
      } else {
        bindsMore = true;
      }
    }
    return bindsMore ? Math.max(1.0001, input.size / keys) : Math.min(1, input.size / keys);
  }
}
