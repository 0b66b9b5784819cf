package io.connex.engine.join;

import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.engine.index.KeyIndex;
import io.connex.engine.index.RowsByKey;
import io.connex.engine.index.Sorting;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnArithmetic;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.LongColumn;
import io.connex.engine.vector.ScalarEvaluator;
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
 *
 * <p>For {@code y <> x} the equal rows are cut out of the run, and the sums on either side of them
 * are added. No sum is subtracted, so this also serves MIN, MAX, existence and floating point.
 */
public final class RangeJoin {
  public final AnnotatedRelation outer;
  public final AnnotatedRelation inner;
  private final int y;
  private final List<Bound> bounds;
  private final Encoding encoding;

  /** At one scale: each bound's limit for each outer tuple, and last y for each inner tuple. */
  private final List<long[]> numbers;

  private RangeJoin(
      AnnotatedRelation outer,
      AnnotatedRelation inner,
      int y,
      List<Bound> bounds,
      List<long[]> numbers,
      Encoding encoding) {
    this.outer = outer;
    this.inner = inner;
    this.y = y;
    this.bounds = bounds;
    this.numbers = numbers;
    this.encoding = encoding;
  }

  /** Two inputs of a bag that this applies to. The kept variables must not be summed out. */
  public static Optional<RangeJoin> find(
      List<AnnotatedRelation> inputs,
      List<Scalar> conditions,
      VariableSet kept,
      Encoding encoding,
      Workspace workspace) {
    for (int y : encoding.variablesOf(conditions).minus(kept).toArray()) {
      List<AnnotatedRelation> having =
          inputs.stream().filter(i -> i.variables.contains(y)).toList();
      List<Scalar> tests =
          conditions.stream().filter(c -> encoding.variablesOf(List.of(c)).contains(y)).toList();
      List<Bound> bounds =
          tests.stream()
              .flatMap(test -> Bound.of(test, read -> encoding.numberOf(read) == y).stream())
              .toList();
      if (having.size() == 1 && bounds.size() == tests.size()) {
        AnnotatedRelation inner = having.get(0);
        VariableSet needed = inner.variables.union(encoding.variablesOf(tests)).without(y);
        Optional<RangeJoin> found =
            inputs.stream()
                .filter(outer -> outer != inner && outer.variables.containsAll(needed))
                .findFirst()
                .flatMap(outer -> between(outer, inner, y, bounds, encoding, workspace));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Empty unless all values and limits are exact, finite and fit 64 bits. With floating point, NaN
   * or infinity, {@code y - x < c} and {@code y < x + c} may differ.
   */
  private static Optional<RangeJoin> between(
      AnnotatedRelation outer,
      AnnotatedRelation inner,
      int y,
      List<Bound> bounds,
      Encoding encoding,
      Workspace workspace) {
    if (!encoding.variablesOf(bounds.stream().map(Bound::condition).toList()).stream()
        .allMatch(read -> encoding.domain(read).decode(new int[0], 0) instanceof FixedColumn)) {
      return Optional.empty();
    }
    long mark = workspace.held();
    workspace.reserve(16L * inner.size + 16L * outer.size * bounds.size());
    ScalarEvaluator limits =
        new ScalarEvaluator(
            variable -> decode(outer, encoding.numberOf(variable), encoding), outer.size);
    List<Column> columns = new ArrayList<>();
    bounds.forEach(bound -> columns.add(limits.evaluate(bound.limit())));
    columns.add(decode(inner, y, encoding));
    Optional<List<long[]>> numbers = atOneScale(columns);
    if (numbers.isEmpty()) {
      workspace.keepOnly(mark, 0);
    }
    return numbers.map(all -> new RangeJoin(outer, inner, y, bounds, all, encoding));
  }

  private static Column decode(AnnotatedRelation relation, int variable, Encoding encoding) {
    return encoding.domain(variable).decode(relation.codes(variable), relation.size);
  }

  private static Optional<List<long[]>> atOneScale(List<Column> columns) {
    if (!columns.stream().allMatch(FixedColumn.class::isInstance)) {
      return Optional.empty();
    }
    int scale = columns.stream().mapToInt(column -> ((FixedColumn) column).scale()).max().orElse(0);
    List<long[]> numbers = new ArrayList<>();
    for (Column column : columns) {
      long[] unscaled = ColumnArithmetic.rescale((FixedColumn) column, scale);
      if (unscaled == null) {
        return Optional.empty();
      }
      numbers.add(unscaled);
    }
    return Optional.of(numbers);
  }

  public List<Scalar> conditions() {
    return bounds.stream().map(Bound::condition).toList();
  }

  /** The tuples of the outer input that have partners, with those multiplied in. */
  public AnnotatedRelation evaluate(List<MeasureStep> steps, Workspace workspace) {
    long[] excluded = new long[(int) bounds.stream().filter(Bound::excludes).count()];
    workspace.reserve(16L * inner.size + (8L + 24L * (excluded.length + 1)) * outer.size);
    int[] keys = inner.variables.without(y).toArray();
    KeyIndex index = encoding.newIndex(keys, (long) inner.size + outer.size, workspace);
    int[] keyOfRow = index.insertAll(inner.codes(keys), inner.size, workspace);
    RowsByKey runs = new RowsByKey(keyOfRow, index.size(), workspace);
    long[] values = numbers.get(bounds.size());
    long[] sorted = new long[inner.size];
    Arrays.setAll(sorted, position -> values[runs.rows[position]]);
    for (int key = 0; key < index.size(); key++) {
      Sorting.sortTogether(sorted, runs.rows, runs.starts[key], runs.starts[key + 1]);
    }

    int[] partners = index.findAll(outer.codes(keys), outer.size, workspace);
    RangeSums sums =
        new RangeSums(runs.rows, Math.multiplyExact(outer.size, excluded.length + 1), workspace);
    int[] rows = new int[outer.size];
    int count = 0;
    for (int row = 0; row < outer.size; row++) {
      int key = partners[row];
      if (key >= 0) {
        addRanges(row, sorted, runs.starts[key], runs.starts[key + 1], excluded, sums);
        rows[count] = row;
        count += sums.endGroup() ? 1 : 0;
      }
    }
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

  /** Adds the parts of a sorted run that satisfy every bound for one outer tuple. */
  private void addRanges(
      int row, long[] sorted, int start, int end, long[] excluded, RangeSums sums) {
    // NULL sorts first, and satisfies no inequality.
    int from = Sorting.firstAbove(sorted, start, end, LongColumn.NULL);
    int to = end;
    int exclusions = 0;
    for (int i = 0; i < bounds.size(); i++) {
      long limit = numbers.get(i)[row];
      if (limit == LongColumn.NULL) {
        return;
      }
      switch (bounds.get(i).kind()) {
        case BELOW -> to = Sorting.firstAbove(sorted, from, to, limit - 1);
        case AT_MOST -> to = Sorting.firstAbove(sorted, from, to, limit);
        case AT_LEAST -> from = Sorting.firstAbove(sorted, from, to, limit - 1);
        case ABOVE -> from = Sorting.firstAbove(sorted, from, to, limit);
        case UNEQUAL -> excluded[exclusions++] = limit;
      }
    }
    Arrays.sort(excluded);
    for (long value : excluded) {
      int equal = Sorting.firstAbove(sorted, from, to, value - 1);
      sums.addRange(from, equal);
      from = Sorting.firstAbove(sorted, equal, to, value);
    }
    sums.addRange(from, to);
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
