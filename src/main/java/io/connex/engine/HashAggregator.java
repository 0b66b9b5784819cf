package io.connex.engine;

import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.engine.index.GroupIndex;
import io.connex.engine.index.KeyIndex;
import io.connex.engine.join.AnnotatedRelation;
import io.connex.engine.join.AnnotationColumns;
import io.connex.engine.join.Encoding;
import io.connex.engine.join.MeasureStep;
import io.connex.engine.join.TupleBatch;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Accumulator;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import io.connex.engine.vector.NumberAccumulator;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The paper's projection: multiplies the annotations of joined tuples and sums them by key. */
final class HashAggregator implements Consumer<TupleBatch> {
  private final VariableSet variables;
  private final int[] keys;
  private final Encoding encoding;
  private final Workspace workspace;

  /** Null when each tuple is known to be a group of its own. */
  private final @Nullable GroupIndex index;

  private final int[][] codes;
  private final @Nullable Total[] totalOfMeasure;

  /** Measures that multiply and sum the same things here share one total. */
  private final Map<Recipe, Total> totals = new LinkedHashMap<>();

  private int groupCount;

  private record Part(int input, AnnotationColumns annotation) {}

  private record Recipe(MeasureStep step, List<Part> parts) {}

  private final class Total {
    final Recipe recipe;
    final Accumulator low;
    final Accumulator high;

    Total(Recipe recipe) {
      this.recipe = recipe;
      MeasureStep step = recipe.step();
      low = Accumulator.of(step.ranged() ? Sum.MIN : step.sum(), workspace);
      high = step.ranged() ? Accumulator.of(Sum.MAX, workspace) : low;
    }

    void add(TupleBatch tuples, int[] groups, Map<Part, AnnotationColumns> gathered) {
      AnnotationColumns product = null;
      for (Part part : recipe.parts()) {
        AnnotationColumns factor =
            gathered.computeIfAbsent(
                part, p -> p.annotation().gather(tuples.rows[p.input()], tuples.count));
        product = times(product, factor);
      }
      for (Scalar factor : recipe.step().spanning()) {
        product = times(product, AnnotationColumns.of(encoding.scalars(tuples).evaluate(factor)));
      }
      if (tuples.weights.length > 0 && recipe.step().sum() == Sum.PLUS) {
        product = times(product, AnnotationColumns.of(new IntColumn(tuples.weights)));
      }
      if (product == null) {
        ((NumberAccumulator) low).count(groups, tuples.count, groupCount);
        return;
      }
      low.add(groups, product.low(), groupCount);
      if (high != low) {
        high.add(groups, product.high(), groupCount);
      }
    }

    private AnnotationColumns times(@Nullable AnnotationColumns product, AnnotationColumns factor) {
      return product == null ? factor : product.times(factor, recipe.step().product());
    }

    AnnotationColumns finish() {
      Column lows = low.finish(groupCount);
      return new AnnotationColumns(lows, high == low ? lows : high.finish(groupCount));
    }
  }

  /** The inputs are in the order of the join that will feed this projection. */
  HashAggregator(
      List<AnnotatedRelation> inputs,
      VariableSet variables,
      @Nullable GroupIndex index,
      List<MeasureStep> steps,
      Encoding encoding,
      Workspace workspace) {
    this.variables = variables;
    this.keys = variables.toArray();
    this.encoding = encoding;
    this.workspace = workspace;
    this.index = index;
    codes = AnnotatedRelation.noCodes(encoding.variableCount());
    totalOfMeasure = new Total[steps.size()];
    for (int measure = 0; measure < steps.size(); measure++) {
      List<Part> parts = new ArrayList<>();
      for (int input = 0; input < inputs.size(); input++) {
        AnnotationColumns annotation = inputs.get(input).annotations[measure];
        if (annotation != null) {
          parts.add(new Part(input, annotation));
        }
      }
      MeasureStep step = steps.get(measure);
      boolean counts = index != null && step.sum() == Sum.PLUS;
      if (counts || !parts.isEmpty() || !step.spanning().isEmpty()) {
        totalOfMeasure[measure] = totals.computeIfAbsent(new Recipe(step, parts), Total::new);
      }
    }
  }

  /** Whether two joined tuples can agree on some variables. */
  static boolean sums(List<AnnotatedRelation> inputs, VariableSet variables) {
    return inputs.stream().anyMatch(i -> !i.distinct || !variables.containsAll(i.variables));
  }

  int size() {
    return groupCount;
  }

  @Override
  public void accept(TupleBatch tuples) {
    int[] groups = assignGroups(tuples);
    Map<Part, AnnotationColumns> gathered = new HashMap<>();
    for (Total total : totals.values()) {
      total.add(tuples, groups, gathered);
    }
  }

  private int[] assignGroups(TupleBatch tuples) {
    int known = groupCount;
    int[] groups;
    if (index == null) {
      groupCount += tuples.count;
      groups = IntArrays.sequence(known, groupCount);
    } else {
      groups = new int[tuples.count];
      index.insert(tuples.codes(keys), 0, tuples.count, groups);
      groupCount = index.size();
    }
    if (groupCount > known) {
      for (int variable : keys) {
        if (codes[variable].length < groupCount) {
          int capacity =
              Workspace.grown(codes[variable].length, (long) groupCount + IntArrays.BATCH);
          codes[variable] = workspace.resize(codes[variable], capacity);
        }
        int[] stored = codes[variable];
        int[] arriving = tuples.codes[variable];
        for (int i = 0; i < tuples.count; i++) {
          stored[groups[i]] = arriving[i];
        }
      }
    }
    return groups;
  }

  AnnotatedRelation finish() {
    for (int variable : keys) {
      codes[variable] = workspace.resize(codes[variable], groupCount);
    }
    Map<Total, AnnotationColumns> finished = new HashMap<>();
    @Nullable AnnotationColumns[] annotations = new AnnotationColumns[totalOfMeasure.length];
    for (int measure = 0; measure < annotations.length; measure++) {
      Total total = totalOfMeasure[measure];
      annotations[measure] = total == null ? null : finished.computeIfAbsent(total, Total::finish);
    }
    return new AnnotatedRelation(
        groupCount,
        variables,
        codes,
        annotations,
        true,
        index instanceof KeyIndex keyed ? keyed : null);
  }
}
