package io.connex.engine;

import io.connex.algebra.Declined;
import io.connex.algebra.QuantileRule;
import io.connex.algebra.Relation;
import io.connex.algebra.Variable;
import io.connex.engine.index.KeyedTables;
import io.connex.engine.index.RowsByKey;
import io.connex.engine.index.Sorting;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.engine.vector.ColumnTable;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntArrays;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds quantiles among weighted values, without repeating any value as often as it counts. */
final class Quantiles {
  private final Relation.Quantile quantile;
  private final ColumnTable table;
  private final Workspace workspace;
  private final Column values;
  private final Column weights;

  Quantiles(Relation.Quantile quantile, ColumnTable table, Workspace workspace) {
    this.quantile = quantile;
    this.table = table;
    this.workspace = workspace;
    this.values = table.column(quantile.value());
    this.weights = table.column(quantile.weight());
  }

  ColumnTable evaluate() {
    int[] groupOfRow =
        KeyedTables.number(List.of(table), List.of(quantile.keys()), workspace).get(0);
    int groupCount = Arrays.stream(groupOfRow).max().orElse(-1) + 1;
    int[] byValue = Sorting.sortedRows(values, quantile.rule().descending(), workspace);
    workspace.reserve(8L * table.size());
    RowsByKey groups =
        new RowsByKey(IntArrays.gather(groupOfRow, byValue, byValue.length), groupCount, workspace);
    int[] rows = IntArrays.gather(byValue, groups.rows, byValue.length);
    int[] someRow = workspace.ints(groupCount);
    int[] lower = workspace.ints(groupCount);
    int[] upper = workspace.ints(groupCount);
    ColumnBuilder fractions = ColumnBuilder.exact(workspace);
    for (int group = 0; group < groupCount; group++) {
      workspace.checkpoint();
      int[] sorted = Arrays.copyOfRange(rows, groups.starts[group], groups.starts[group + 1]);
      someRow[group] = sorted[0];
      long count = count(sorted);
      QuantileRule.Position position =
          count == 0
              ? new QuantileRule.Position(0, 0, BigDecimal.ZERO)
              : quantile.rule().locate().apply(count);
      lower[group] = rowAt(sorted, position.lower());
      upper[group] = rowAt(sorted, position.upper());
      fractions.addNumber(position.fraction());
    }
    Map<Variable, Column> columns = new LinkedHashMap<>();
    quantile.keys().forEach(key -> columns.put(key, table.column(key).gather(someRow, groupCount)));
    columns.put(quantile.results().lower(), values.gather(lower, groupCount));
    columns.put(quantile.results().upper(), values.gather(upper, groupCount));
    columns.put(quantile.results().fraction(), fractions.build());
    return new ColumnTable(groupCount, columns);
  }

  private long count(int[] rows) {
    try {
      return Arrays.stream(rows).mapToLong(this::weight).reduce(0, Math::addExact);
    } catch (ArithmeticException overflow) {
      throw new Declined("a percentile is taken over more than 2^63 rows");
    }
  }

  /** The row that holds this position, or -1 if there are too few. */
  private int rowAt(int[] sorted, long position) {
    long seen = 0;
    for (int row : sorted) {
      seen += weight(row);
      if (seen > position) {
        return row;
      }
    }
    return -1;
  }

  private long weight(int row) {
    if (values.isNull(row) || weights.isNull(row)) {
      return 0;
    }
    return weights instanceof FixedColumn fixed
        ? fixed.unscaled(row)
        : ((BigDecimal) Objects.requireNonNull(weights.get(row))).longValueExact();
  }
}
