package io.connex.query;

import io.connex.algebra.Product;
import io.connex.algebra.Variable;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.engine.vector.DoubleColumn;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.ObjectColumn;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the annotations of a leaf's rows into the engine's columns. */
record LaneColumns<K>(Leaf<K> leaf, Rows rows, Workspace workspace) {
  /** The column of each lane. */
  Map<Variable, Column> build() {
    if (leaf.member().annotation() instanceof Member.Weight<K> weight) {
      Column numbers = rows.cells(weight.position()).numbers(workspace);
      Product product = leaf.valuation().products().get(0);
      boolean wouldRoundCounts =
          leaf.zero() instanceof BigInteger && numbers instanceof DoubleColumn;
      if (product == Product.TIMES && !wouldRoundCounts) {
        return Map.of(leaf.lanes().get(0), withZerosForNulls(numbers));
      }
      if (product == Product.PLUS && isFinite(numbers)) {
        return Map.of(leaf.lanes().get(0), numbers);
      }
      return split(rows.size(), row -> convert(weight, numbers.get(row)));
    }
    if (leaf.member().annotation() instanceof Member.Computed<K> computed) {
      return split(rows.size(), row -> compute(computed, factAt(row)));
    }
    return Map.of();
  }

  /** To the engine NULL is no value at all, so a negative one would beat it to a maximum. */
  private Column withZerosForNulls(Column numbers) {
    if (!numbers.hasNulls()) {
      return numbers;
    }
    boolean floating = numbers instanceof DoubleColumn;
    ColumnBuilder filled =
        floating ? ColumnBuilder.floating(workspace) : ColumnBuilder.exact(workspace);
    // Mixed scales would not stay primitive.
    Number nought = BigDecimal.valueOf(0, numbers instanceof FixedColumn it ? it.scale() : 0);
    for (int row = 0; row < numbers.size(); row++) {
      Number number = Objects.requireNonNullElse(numbers.get(row), nought);
      if (floating) {
        filled.addDouble(number.doubleValue());
      } else {
        filled.addNumber(number);
      }
    }
    return filled.build();
  }

  private static boolean isFinite(Column numbers) {
    return numbers instanceof FixedColumn
        || IntStream.range(0, numbers.size())
            .mapToObj(numbers::get)
            .allMatch(number -> number == null || Scalars.isFinite(number));
  }

  private K convert(Member.Weight<K> weight, @Nullable Number number) {
    return number == null ? leaf.zero() : weight.convert().apply(number);
  }

  private K compute(Member.Computed<K> computed, Fact fact) {
    K value = computed.function().apply(fact);
    if (value == null) {
      throw new QueryException("the annotation of " + fact + " is null");
    }
    return value;
  }

  private Fact factAt(int row) {
    @Nullable Object[] values = new Object[leaf.member().atom().terms().size()];
    for (int position = 0; position < values.length; position++) {
      values[position] = rows.cells(position).value(row);
    }
    return new Fact(leaf.member().atom().table(), values);
  }

  private Map<Variable, Column> split(int size, IntFunction<K> annotation) {
    long bytes = (long) ObjectColumn.BYTES_PER_VALUE * size;
    List<@Nullable Object[]> held = new ArrayList<>();
    for (int lane = 0; lane < leaf.lanes().size(); lane++) {
      workspace.reserve(bytes);
      held.add(new Object[size]);
    }
    Layout<K> layout = leaf.valuation().layout();
    for (int row = 0; row < size; row++) {
      workspace.checkpoint();
      List<@Nullable Object> parts = layout.split().apply(annotation.apply(row));
      for (int lane = 0; lane < parts.size(); lane++) {
        held.get(lane)[row] = parts.get(lane);
      }
    }
    Map<Variable, Column> columns = new LinkedHashMap<>();
    for (int lane = 0; lane < leaf.lanes().size(); lane++) {
      if (leaf.valuation().products().get(lane) instanceof Product.Custom) {
        columns.put(leaf.lanes().get(lane), new ObjectColumn(held.get(lane)));
      } else {
        Cells numbers = new Cells.InMemory("an annotation", Arrays.asList(held.get(lane)));
        columns.put(leaf.lanes().get(lane), numbers.numbers(workspace));
        workspace.release(bytes);
      }
    }
    return columns;
  }
}
