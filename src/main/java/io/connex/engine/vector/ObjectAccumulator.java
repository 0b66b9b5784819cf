package io.connex.engine.vector;

import io.connex.algebra.Sum;
import io.connex.engine.memory.Workspace;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Sums objects with a custom ⊕. */
final class ObjectAccumulator implements Accumulator {
  private final BinaryOperator<Object> sum;
  private final Workspace workspace;
  private @Nullable Object[] totals = {};

  ObjectAccumulator(Sum.Custom sum, Workspace workspace) {
    this.sum = sum.add();
    this.workspace = workspace;
  }

  @Override
  public void add(int[] groups, Column values, int groupCount) {
    if (totals.length < groupCount) {
      int capacity = Workspace.grown(totals.length, groupCount);
      workspace.reserve((long) ObjectColumn.BYTES_PER_VALUE * (capacity - totals.length));
      totals = Arrays.copyOf(totals, capacity);
    }
    ObjectColumn objects = ObjectColumn.of(values);
    for (int i = 0; i < objects.size(); i++) {
      Object value = objects.value(i);
      Object before = totals[groups[i]];
      if (value != null) {
        totals[groups[i]] = before == null ? value : sum.apply(before, value);
      }
    }
  }

  @Override
  public Column finish(int groupCount) {
    return new ObjectColumn(Arrays.copyOf(totals, groupCount));
  }
}
