package io.connex.engine;

import io.connex.algebra.Scalar;
import io.connex.engine.index.GroupIndex;
import io.connex.engine.index.KeyIndex;
import io.connex.engine.index.StampIndex;
import io.connex.engine.join.AnnotatedRelation;
import io.connex.engine.join.BagJoin;
import io.connex.engine.join.Encoding;
import io.connex.engine.join.GenericJoin;
import io.connex.engine.join.JoinOrder;
import io.connex.engine.join.MeasureStep;
import io.connex.engine.join.PipelineJoin;
import io.connex.engine.join.TupleBatch;
import io.connex.engine.memory.Workers;
import io.connex.engine.memory.Workspace;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Joins some relations and sums the result onto some variables, in whichever way suits them. */
final class JoinAggregate {
  /** A slice of about this many groups is handed on while it is still in the processor's cache. */
  private static final int SLICE = 1 << 16;

  private final VariableSet onto;
  private final List<MeasureStep> steps;
  private final Encoding encoding;

  /** Takes complete groups as they are finished, and gives what should be kept of them. */
  interface Consumer extends BiFunction<AnnotatedRelation, Workspace, AnnotatedRelation> {}

  JoinAggregate(VariableSet onto, List<MeasureStep> steps, Encoding encoding) {
    this.onto = onto;
    this.steps = steps;
    this.encoding = encoding;
  }

  /** The variables that joined tuples must bring. */
  VariableSet wanted() {
    return onto.union(
        encoding.variablesOf(steps.stream().flatMap(s -> s.spanning().stream()).toList()));
  }

  /** Projects one relation. */
  AnnotatedRelation of(AnnotatedRelation input, Workspace workspace) {
    if (input.distinct && input.variables.equals(onto) && !hasSpanningFactors()) {
      return input;
    }
    long mark = workspace.held();
    AnnotatedRelation result = of(pipeline(List.of(input), List.of(), workspace), workspace);
    if (result.size == input.size && !input.isAnnotated() && !hasSpanningFactors()) {
      result = result.unannotated();
    }
    workspace.keepOnly(mark, result.bytes());
    return result;
  }

  private boolean hasSpanningFactors() {
    return steps.stream().anyMatch(step -> !step.spanning().isEmpty());
  }

  /** The best join for some inputs. The operator sums up the repeated tuples of an atom. */
  BagJoin join(
      List<AnnotatedRelation> inputs,
      List<Scalar> conditions,
      UnaryOperator<AnnotatedRelation> deduplicate,
      Workspace workspace) {
    if (GenericJoin.suits(inputs)) {
      return new GenericJoin(inputs, conditions, wanted(), deduplicate, encoding, workspace);
    }
    VariableSet leading = fitsArray(inputs) ? VariableSet.EMPTY : onto;
    return pipeline(JoinOrder.choose(inputs, leading), conditions, workspace);
  }

  /** A join in the order given. Where groups would need hashing, they are made to come together. */
  BagJoin pipeline(List<AnnotatedRelation> inputs, List<Scalar> conditions, Workspace workspace) {
    int clustered = BagJoin.NONE;
    if (HashAggregator.sums(inputs, onto) && !fitsArray(inputs)) {
      for (int variable : inputs.get(0).variables.intersect(onto).toArray()) {
        if (clustered == BagJoin.NONE
            || encoding.domain(variable).size() > encoding.domain(clustered).size()) {
          clustered = variable;
        }
      }
    }
    return new PipelineJoin(inputs, conditions, wanted(), clustered, encoding, workspace);
  }

  private boolean fitsArray(List<AnnotatedRelation> inputs) {
    return onto.size() < 2 || KeyIndex.isDirect(encoding.sizes(onto.toArray()), rowsOf(inputs));
  }

  private static long rowsOf(List<AnnotatedRelation> inputs) {
    return inputs.stream().mapToLong(input -> input.size).sum();
  }

  AnnotatedRelation of(BagJoin join, Workspace workspace) {
    List<AnnotatedRelation> parts = run(join, null, workspace);
    return isSliced(join) || !HashAggregator.sums(join.inputs(), onto)
        ? AnnotatedRelation.concatenate(parts, true, workspace)
        : merge(parts, workspace);
  }

  /** Multiplies the annotations of joined tuples that are each a group of their own. */
  AnnotatedRelation multiply(
      List<AnnotatedRelation> inputs, TupleBatch tuples, Workspace workspace) {
    HashAggregator aggregator = new HashAggregator(inputs, onto, null, steps, encoding, workspace);
    aggregator.accept(tuples);
    return aggregator.finish();
  }

  /** Whether {@link #run} finishes each group before it goes on to the next. */
  boolean isSliced(BagJoin join) {
    return join.clusteredBy() != BagJoin.NONE && onto.contains(join.clusteredBy());
  }

  /** Sums up partial results that each have this projection's variables. */
  AnnotatedRelation merge(List<AnnotatedRelation> parts, Workspace workspace) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    AnnotatedRelation all = AnnotatedRelation.concatenate(parts, false, workspace);
    List<MeasureStep> plain = steps.stream().map(MeasureStep::withoutFactors).toList();
    JoinAggregate again = new JoinAggregate(onto, plain, encoding);
    BagJoin scan =
        new PipelineJoin(List.of(all), List.of(), onto, BagJoin.NONE, encoding, workspace);
    return again.work(scan, null, workspace, Workers.inOrder(scan.morselCount())).get(0);
  }

  /**
   * The results of each thread; or of each slice, passed through a consumer, if the join is sliced.
   */
  List<AnnotatedRelation> run(BagJoin join, @Nullable Consumer consumer, Workspace workspace) {
    // Each thread would meet most groups again, and merging them would cost what sharing saved.
    double groups = KeyIndex.tupleCount(encoding.sizes(onto.toArray()));
    boolean shares =
        isSliced(join) || join.work() > 8 * Math.min(groups, (double) rowsOf(join.inputs()));
    return Workers.run(
            join.morselCount(),
            shares ? join.work() : 0,
            workspace,
            (own, morsels) -> work(join, consumer, own, morsels))
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private List<AnnotatedRelation> work(
      BagJoin join, @Nullable Consumer consumer, Workspace workspace, IntSupplier morsels) {
    int[] keys = onto.toArray();
    int position = isSliced(join) ? Arrays.binarySearch(keys, join.clusteredBy()) : -1;
    StampIndex stamps =
        position >= 0
                && StampIndex.stampCount(encoding.sizes(keys), position) <= StampIndex.MAX_STAMPS
            ? new StampIndex(encoding.sizes(keys), position, workspace)
            : null;
    BagJoin.Runner runner = join.newRunner(workspace);
    List<AnnotatedRelation> results = new ArrayList<>();
    int morsel = morsels.getAsInt();
    do {
      long mark = workspace.held();
      if (stamps != null) {
        stamps.restart();
      }
      GroupIndex index =
          !HashAggregator.sums(join.inputs(), onto)
              ? null
              : stamps != null
                  ? stamps
                  : encoding.newIndex(keys, position >= 0 ? 0 : rowsOf(join.inputs()), workspace);
      HashAggregator aggregator =
          new HashAggregator(join.inputs(), onto, index, steps, encoding, workspace);
      for (;
          morsel >= 0 && (position < 0 || aggregator.size() < SLICE);
          morsel = morsels.getAsInt()) {
        runner.run(morsel, aggregator);
      }
      AnnotatedRelation groups = aggregator.finish();
      results.add(consumer == null ? groups : consumer.apply(groups, workspace));
      workspace.keepOnly(mark, results.get(results.size() - 1).bytes());
    } while (morsel >= 0);
    return results;
  }
}
