package io.connex.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Query shapes for tests. A letter is a variable, so {@code "ab bc"} is a path of two atoms. */
final class Shapes {
  private Shapes() {}

  /** The letters as variables; any other character is ignored, so {@code "-"} is empty. */
  static VariableSet set(String letters) {
    return VariableSet.of(letters.chars().filter(Character::isLetter).map(c -> c - 'a').toArray());
  }

  static List<VariableSet> sets(String words) {
    return words.isEmpty() ? List.of() : Arrays.stream(words.split(" ")).map(Shapes::set).toList();
  }

  /** Projections are innermost first. */
  static QueryShape shape(String atoms, String projections) {
    return shape(atoms, "", projections);
  }

  static QueryShape shape(String atoms, String constraints, String projections) {
    return new QueryShape(sets(atoms), sets(constraints), sets(projections));
  }

  /** May be disconnected, and have empty atoms, constraints and equal projections. */
  static QueryShape random(Random random, int variables, int atomCount) {
    List<VariableSet> atoms = new ArrayList<>();
    for (int i = 0; i < atomCount; i++) {
      int arity = random.nextInt(4) == 0 ? random.nextInt(5) : 2;
      atoms.add(VariableSet.of(random.ints(arity, 0, variables).toArray()));
    }
    VariableSet used = VariableSet.unionOf(atoms);
    List<VariableSet> constraints = new ArrayList<>();
    while (random.nextInt(4) == 0) {
      constraints.add(VariableSet.of(random.ints(2, 0, variables).toArray()).intersect(used));
    }
    List<VariableSet> projections = new ArrayList<>();
    VariableSet kept = used;
    do {
      int share = random.nextInt(6);
      kept = VariableSet.of(kept.stream().filter(v -> random.nextInt(5) < share).toArray());
      projections.add(kept);
    } while (random.nextBoolean());
    return new QueryShape(atoms, constraints, projections);
  }

  /** Plans with the usual steps but no clock, so that a busy machine cannot change the result. */
  static TreeDecomposition plan(QueryShape shape, Statistics statistics) {
    return Planner.plan(
        shape,
        statistics,
        Budget.ofSteps(Planner.WIDTH_SEARCH_STEPS),
        Budget.ofSteps(Planner.COST_SEARCH_STEPS));
  }

  static TreeDecomposition plan(QueryShape shape) {
    return plan(shape, Statistics.UNKNOWN);
  }
}
