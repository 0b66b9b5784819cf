package io.connex.engine.join;

import io.connex.algebra.Operator;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.engine.index.KeyIndex;
import io.connex.engine.index.RowsByKey;
import io.connex.engine.index.Sorting;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.LongColumn;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Sums out a variable that only inequalities tie to the rest of its bag, without listing the pairs.
 *
 * <p>Before: {@code L(k, x), R(k, y), y < x}. After: {@code L'(k, x)}, where each tuple is also
 * annotated with the sum over its run of R sorted by {@code k} and {@code y}.
 */
public final class RangeJoin {
  /** The variable {@code y} is above or below the variable {@code x}. */
  private record Bound(Scalar condition, int x, boolean upper, boolean strict) {}

  public final AnnotatedRelation outer;
  public final AnnotatedRelation inner;
  private final int y;
  private final List<Bound> bounds;
  private final Encoding encoding;

  private RangeJoin(
      AnnotatedRelation outer,
      AnnotatedRelation inner,
      int y,
      List<Bound> bounds,
      Encoding encoding) {
    this.outer = outer;
    this.inner = inner;
    this.y = y;
    this.bounds = bounds;
    this.encoding = encoding;
  }

  /** Two inputs of a bag that this applies to. The kept variables must not be summed out. */
  public static Optional<RangeJoin> find(
      List<AnnotatedRelation> inputs,
      List<Scalar> conditions,
      VariableSet kept,
      Encoding encoding) {
    for (int y : encoding.variablesOf(conditions).minus(kept).toArray()) {
      List<AnnotatedRelation> having =
          inputs.stream().filter(i -> i.variables.contains(y)).toList();
      List<Scalar> tests =
          conditions.stream().filter(c -> encoding.variablesOf(List.of(c)).contains(y)).toList();
      List<Bound> bounds = tests.stream().flatMap(c -> boundOf(c, y, encoding).stream()).toList();
      if (having.size() == 1 && bounds.size() == tests.size()) {
        VariableSet needed = having.get(0).variables.union(encoding.variablesOf(tests)).without(y);
        for (AnnotatedRelation outer : inputs) {
          if (outer != having.get(0) && outer.variables.containsAll(needed)) {
            return Optional.of(new RangeJoin(outer, having.get(0), y, bounds, encoding));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Bound> boundOf(Scalar condition, int y, Encoding encoding) {
    boolean strict = condition.applies(Operator.LESS);
    if (!(strict || condition.applies(Operator.LESS_OR_EQUAL))
        || !(condition.operands().get(0) instanceof Scalar.Reference less)
        || !(condition.operands().get(1) instanceof Scalar.Reference more)) {
      return Optional.empty();
    }
    boolean upper = encoding.numberOf(less.variable()) == y;
    int x = encoding.numberOf((upper ? more : less).variable());
    boolean alike =
        encoding.domain(x).decode(new int[0], 0) instanceof FixedColumn first
            && encoding.domain(y).decode(new int[0], 0) instanceof FixedColumn second
            && first.scale() == second.scale();
    return alike && x != y ? Optional.of(new Bound(condition, x, upper, strict)) : Optional.empty();
  }

  public List<Scalar> conditions() {
    return bounds.stream().map(Bound::condition).toList();
  }

  /** The tuples of the outer input that have partners, with those multiplied in. */
  public AnnotatedRelation evaluate(List<MeasureStep> steps, Workspace workspace) {
    workspace.reserve(24L * inner.size + 32L * outer.size);
    int[] keys = inner.variables.without(y).toArray();
    KeyIndex index = encoding.newIndex(keys, (long) inner.size + outer.size, workspace);
    int[] keyOfRow = index.insertAll(inner.codes(keys), inner.size, workspace);
    Column values = encoding.domain(y).decode(inner.codes(y), inner.size);
    RowsByKey runs = new RowsByKey(keyOfRow, index.size(), workspace);
    long[] sorted = ((FixedColumn) values.gather(runs.rows, inner.size)).longs();
    for (int key = 0; key < index.size(); key++) {
      Sorting.sortTogether(sorted, runs.rows, runs.starts[key], runs.starts[key + 1]);
    }
    int[] partners = index.findAll(outer.codes(keys), outer.size, workspace);
    List<FixedColumn> limits = new ArrayList<>();
    for (Bound bound : bounds) {
      limits.add(
          (FixedColumn) encoding.domain(bound.x()).decode(outer.codes(bound.x()), outer.size));
    }
    int[] rows = new int[outer.size];
    int[] from = new int[outer.size];
    int[] to = new int[outer.size];
    int count = 0;
    for (int row = 0; row < outer.size; row++) {
      if (partners[row] >= 0) {
        // NULL sorts first, and satisfies no inequality.
        to[count] = runs.starts[partners[row] + 1];
        from[count] =
            Sorting.firstAbove(sorted, runs.starts[partners[row]], to[count], LongColumn.NULL);
        for (int i = 0; i < bounds.size(); i++) {
          Bound bound = bounds.get(i);
          long limit = limits.get(i).unscaled(row);
          int cut =
              Sorting.firstAbove(
                  sorted,
                  from[count],
                  to[count],
                  bound.upper() == bound.strict() ? limit - 1 : limit);
          (bound.upper() ? to : from)[count] = cut;
          to[count] = limit == LongColumn.NULL ? from[count] : to[count];
        }
        rows[count] = row;
        count += from[count] < to[count] ? 1 : 0;
      }
    }
    RangeSums sums =
        new RangeSums(runs.rows, Arrays.copyOf(from, count), Arrays.copyOf(to, count), workspace);
    AnnotatedRelation matched = outer.gather(rows, count, workspace);
    @Nullable AnnotationColumns[] annotations = matched.annotations.clone();
    for (int measure = 0; measure < annotations.length; measure++) {
      MeasureStep step = steps.get(measure);
      AnnotationColumns own = annotations[measure];
      AnnotationColumns theirs = sumUp(inner.annotations[measure], step, sums);
      annotations[measure] =
          own == null ? theirs : theirs == null ? own : own.times(theirs, step.product());
      workspace.reserve(16L * count);
    }
    return matched.withAnnotations(annotations);
  }

  private static @Nullable AnnotationColumns sumUp(
      @Nullable AnnotationColumns annotation, MeasureStep step, RangeSums sums) {
    if (annotation == null) {
      return step.sum() == Sum.PLUS ? AnnotationColumns.of(sums.lengths()) : null;
    }
    return step.ranged()
        ? new AnnotationColumns(
            sums.of(annotation.low(), Sum.MIN), sums.of(annotation.high(), Sum.MAX))
        : AnnotationColumns.of(sums.of(annotation.low(), step.sum()));
  }
}
