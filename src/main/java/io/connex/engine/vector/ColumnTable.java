package io.connex.engine.vector;

import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.engine.memory.Workspace;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The rows of a relation, as named columns of one length. Two names may share a column. */
public record ColumnTable(int size, Map<Variable, Column> columns) {
  /** Scalars are evaluated in slices of this many rows, which bounds their temporary columns. */
  private static final int SLICE = 1 << 16;

  public ColumnTable {
    columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
  }

  public Column column(Variable name) {
    return Objects.requireNonNull(columns.get(name), name.name());
  }

  /** The column, or NULLs if there is none of that name. */
  public Column columnOrNulls(Variable name) {
    return columns.containsKey(name) ? column(name) : Column.repeat(null, size);
  }

  public ColumnTable with(Variable name, Column column) {
    Map<Variable, Column> extended = new LinkedHashMap<>(columns);
    extended.put(name, column);
    return new ColumnTable(size, extended);
  }

  /** The first {@code count} of these rows. */
  public ColumnTable gather(int[] rows, int count, Workspace workspace) {
    IdentityHashMap<Column, Column> gathered = new IdentityHashMap<>();
    Map<Variable, Column> result = new LinkedHashMap<>();
    columns.forEach(
        (name, column) -> {
          if (!gathered.containsKey(column)) {
            workspace.reserve(column.bytes() / Math.max(1, size) * count);
            gathered.put(column, column.gather(rows, count));
          }
          result.put(name, gathered.get(column));
        });
    return new ColumnTable(count, result);
  }

  /** The rows from one up to another. */
  public ColumnTable slice(int from, int to) {
    if (to - from == size) {
      return this;
    }
    Map<Variable, Column> sliced = new LinkedHashMap<>();
    columns.forEach((name, column) -> sliced.put(name, column.slice(from, to)));
    return new ColumnTable(to - from, sliced);
  }

  /** Whether a condition only asks that a column without NULLs be not NULL. */
  public boolean isPlainlyTrue(Scalar condition) {
    List<Variable> read = condition.variables();
    return read.size() == 1
        && condition.equals(Scalar.isNotNull(Scalar.of(read.get(0))))
        && !column(read.get(0)).hasNulls();
  }

  public Column evaluate(Scalar scalar, Workspace workspace) {
    if (scalar instanceof Scalar.Reference reference) {
      return column(reference.variable());
    }
    List<Column> slices = new ArrayList<>();
    long mark = workspace.held();
    for (int from = 0; from == 0 || from < size; from += SLICE) {
      workspace.checkpoint();
      int start = from;
      int end = Math.min(size, from + SLICE);
      Column slice =
          new ScalarEvaluator(name -> column(name).slice(start, end), end - start).evaluate(scalar);
      workspace.reserve(slice.bytes());
      slices.add(slice);
    }
    Column result =
        slices.size() == 1 ? slices.get(0) : ColumnBuilder.concatenate(slices, workspace);
    workspace.keepOnly(mark, result.bytes());
    return result;
  }

  public long bytes() {
    return columns.values().stream().distinct().mapToLong(Column::bytes).sum();
  }
}
