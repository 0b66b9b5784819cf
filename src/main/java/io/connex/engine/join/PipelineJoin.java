package io.connex.engine.join;

import io.connex.algebra.Scalar;
import io.connex.engine.index.KeyIndex;
import io.connex.engine.index.RowsByKey;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.IntArrays;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the inputs of a bag in the order given, a batch at a time, and never holds the result.
 * Where the first input has all of the bag's variables this is the paper's semi-join.
 */
public final class PipelineJoin implements BagJoin {
  private static final int TUPLES_PER_MORSEL = 1 << 15;
  private final List<AnnotatedRelation> inputs;
  private final Encoding encoding;
  private final Workspace workspace;
  private final List<Step> steps = new ArrayList<>();
  private final int clusteredBy;

  /** The first input's rows in the order of that variable; null to take them as they stand. */
  private final @Nullable RowsByKey clusters;

  /** Where each morsel begins among those rows, and where the last ends. */
  private final int[] cuts;

  private final double work;

  /** What happens to a batch when it meets one input. */
  private final class Step {
    final int position;
    final AnnotatedRelation input;
    final boolean annotated;
    final int[] keys;
    final List<Scalar> conditions;

    /** The variables that tuples bring to this step and need after it. */
    final int[] carried;

    /** The variables that this step binds and that are needed after it. */
    final int[] added;

    final int[] live;
    final KeyIndex index;

    /** The rows of each key; null if a key's id is its one row. */
    final @Nullable RowsByKey buckets;

    Step(int position, VariableSet bound, VariableSet needed, List<Scalar> conditions) {
      this.position = position;
      this.conditions = conditions;
      input = inputs.get(position);
      annotated = input.isAnnotated();
      keys = input.variables.intersect(bound).toArray();
      carried = bound.intersect(needed).toArray();
      added = input.variables.minus(bound).intersect(needed).toArray();
      live = bound.union(input.variables).intersect(needed).toArray();
      if (input.index != null && keys.length == input.variables.size()) {
        index = input.index;
        buckets = null;
      } else {
        index =
            encoding.newIndex(
                keys, position == 0 ? 0 : input.size + (long) inputs.get(0).size, workspace);
        buckets = position == 0 ? null : fill();
      }
    }

    private @Nullable RowsByKey fill() {
      int[] ids = index.insertAll(input.codes(keys), input.size, workspace);
      RowsByKey filled =
          index.size() == input.size ? null : new RowsByKey(ids, index.size(), workspace);
      workspace.release(4L * ids.length);
      return filled;
    }
  }

  /**
   * The tuples will have the wanted variables, and be clustered by one of the first input's or
   * none.
   */
  public PipelineJoin(
      List<AnnotatedRelation> inputs,
      List<Scalar> conditions,
      VariableSet wanted,
      int clusteredBy,
      Encoding encoding,
      Workspace workspace) {
    this.inputs = inputs;
    this.encoding = encoding;
    this.workspace = workspace;
    List<Scalar> pending = new ArrayList<>(conditions);
    VariableSet bound = VariableSet.EMPTY;
    for (int position = 0; position < inputs.size(); position++) {
      VariableSet needed = wanted;
      for (AnnotatedRelation later : inputs.subList(position + 1, inputs.size())) {
        needed = needed.union(later.variables);
      }
      needed = needed.union(encoding.variablesOf(pending));
      VariableSet after = bound.union(inputs.get(position).variables);
      List<Scalar> ready =
          pending.stream()
              .filter(c -> after.containsAll(encoding.variablesOf(List.of(c))))
              .toList();
      pending.removeAll(ready);
      steps.add(new Step(position, bound, needed, ready));
      bound = after;
    }
    AnnotatedRelation first = inputs.get(0);
    this.clusteredBy = clusteredBy;
    clusters =
        clusteredBy == NONE
            ? null
            : first.index(
                "buckets",
                new int[] {clusteredBy},
                RowsByKey.class,
                () ->
                    new RowsByKey(
                        first.codes(clusteredBy), encoding.domain(clusteredBy).size(), workspace),
                RowsByKey::bytes);
    double fanOut = 1;
    for (Step step : steps) {
      fanOut *= step.buckets == null ? 1 : step.buckets.typicalSize();
    }
    work = first.size * fanOut;
    cuts = cut(first.size, (int) Math.max(16, TUPLES_PER_MORSEL / fanOut));
  }

  private int[] cut(int size, int rowsPerMorsel) {
    IntStream.Builder starts = IntStream.builder();
    int start = 0;
    while (start < size) {
      starts.add(start);
      start = (int) Math.min(size, (long) start + rowsPerMorsel);
      if (clusters != null) {
        start = clusters.starts[inputs.get(0).codes(clusteredBy)[clusters.rows[start - 1]] + 1];
      }
    }
    return starts.add(size).build().toArray();
  }

  @Override
  public List<AnnotatedRelation> inputs() {
    return inputs;
  }

  @Override
  public int morselCount() {
    return cuts.length - 1;
  }

  @Override
  public double work() {
    return work;
  }

  @Override
  public int clusteredBy() {
    return clusteredBy;
  }

  @Override
  public Runner newRunner(Workspace own) {
    return (morsel, sink) -> run(cuts[morsel], cuts[morsel + 1], sink);
  }

  private void run(int start, int end, Consumer<TupleBatch> sink) {
    Step first = steps.get(0);
    for (int from = start; from < end; from += IntArrays.BATCH) {
      int to = Math.min(end, from + IntArrays.BATCH);
      TupleBatch tuples = new TupleBatch(to - from, encoding.variableCount(), inputs.size());
      if (clusters != null) {
        attach(first, tuples, Arrays.copyOfRange(clusters.rows, from, to), sink);
        continue;
      }
      for (int variable : first.added) {
        tuples.codes[variable] = Arrays.copyOfRange(first.input.codes(variable), from, to);
      }
      if (first.annotated) {
        tuples.rows[0] = IntArrays.sequence(from, to);
      }
      leave(first, tuples, sink);
    }
  }

  /** Checks a step's conditions, and hands on the tuples that pass. */
  private void leave(Step step, TupleBatch joined, Consumer<TupleBatch> sink) {
    workspace.checkpoint();
    TupleBatch tuples = encoding.filter(joined, step.conditions, step.live);
    if (tuples.count == 0) {
      return;
    }
    if (step.position + 1 == steps.size()) {
      sink.accept(tuples);
      return;
    }
    Step next = steps.get(step.position + 1);
    int[] ids = new int[tuples.count];
    next.index.find(tuples.codes(next.keys), 0, tuples.count, ids);
    if (next.buckets == null) {
      lookUp(next, tuples, ids, sink);
    } else {
      expand(next, next.buckets, tuples, ids, sink);
    }
  }

  private void lookUp(Step step, TupleBatch tuples, int[] rows, Consumer<TupleBatch> sink) {
    int[] positions = new int[tuples.count];
    int count = 0;
    for (int i = 0; i < tuples.count; i++) {
      int row = rows[i];
      positions[count] = i;
      rows[count] = row;
      count += row >= 0 ? 1 : 0;
    }
    if (count > 0) {
      TupleBatch kept =
          count == tuples.count ? tuples : tuples.pick(positions, count, step.carried);
      attach(step, kept, rows, sink);
    }
  }

  private void expand(
      Step step, RowsByKey buckets, TupleBatch tuples, int[] ids, Consumer<TupleBatch> sink) {
    int[] positions = new int[IntArrays.BATCH];
    int[] rows = new int[IntArrays.BATCH];
    int count = 0;
    for (int i = 0; i < tuples.count; i++) {
      if (ids[i] < 0) {
        continue;
      }
      int end = buckets.starts[ids[i] + 1];
      int at = buckets.starts[ids[i]];
      while (at < end) {
        int length = Math.min(end - at, IntArrays.BATCH - count);
        Arrays.fill(positions, count, count + length, i);
        System.arraycopy(buckets.rows, at, rows, count, length);
        at += length;
        count += length;
        if (count == IntArrays.BATCH) {
          attach(step, tuples.pick(positions, count, step.carried), rows, sink);
          count = 0;
        }
      }
    }
    if (count > 0) {
      attach(step, tuples.pick(positions, count, step.carried), rows, sink);
    }
  }

  private void attach(Step step, TupleBatch tuples, int[] rows, Consumer<TupleBatch> sink) {
    for (int variable : step.added) {
      tuples.codes[variable] = IntArrays.gather(step.input.codes(variable), rows, tuples.count);
    }
    if (step.annotated) {
      tuples.rows[step.position] = rows;
    }
    leave(step, tuples, sink);
  }
}
