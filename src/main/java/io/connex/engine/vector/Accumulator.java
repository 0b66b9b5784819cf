package io.connex.engine.vector;

import io.connex.algebra.Sum;
import io.connex.engine.memory.Workspace;

/** The running ⊕ of one measure for each group. It starts at NULL. */
public interface Accumulator {
  static Accumulator of(Sum sum, Workspace workspace) {
    return sum.match(
        numeric -> new NumberAccumulator(numeric, workspace),
        custom -> new ObjectAccumulator(custom, workspace));
  }

  /** Adds each value to its group, of which there are now {@code groupCount}. */
  void add(int[] groups, Column values, int groupCount);

  Column finish(int groupCount);
}
