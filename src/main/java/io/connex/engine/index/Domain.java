package io.connex.engine.index;

import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.BigColumn;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnArithmetic;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.engine.vector.DoubleColumn;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import io.connex.engine.vector.LongColumn;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives the values of one variable dense codes, the same in every column that is bound to it. NULL
 * has a code like any other value.
 */
public final class Domain {
  private static final int ALWAYS_DENSE = 1 << 16;

  private final IdentityHashMap<Column, int[]> codes = new IdentityHashMap<>();
  private final Workspace workspace;
  private int size;

  /** The value of each code; null while a code is just its value minus {@link #base}. */
  private @Nullable Column values;

  private long base;
  private int scale;

  /** With {@code verbatim}, equal values that print differently get different codes. */
  public Domain(List<Column> bound, boolean verbatim, Workspace workspace) {
    this.workspace = workspace;
    List<Column> columns = bound.stream().distinct().toList();
    if (columns.stream().anyMatch(DoubleColumn.class::isInstance)) {
      hashDoubles(columns, verbatim);
    } else if (!encodeFixed(columns, verbatim)) {
      hashBoxed(columns, verbatim);
    }
  }

  public int size() {
    return size;
  }

  /** All that decides a value's code, if that is not the other values. */
  public Optional<Object> rule() {
    return values == null ? Optional.of(List.of(base, size, scale)) : Optional.empty();
  }

  /** The codes of a column that this domain was built from, which must not be changed. */
  public int[] codes(Column column) {
    return Objects.requireNonNull(codes.get(column));
  }

  public void forgetColumns() {
    codes.clear();
  }

  public long bytes() {
    return values == null ? 0 : values.bytes();
  }

  public Column decode(int[] some, int count) {
    if (values != null) {
      return values.gather(some, count);
    }
    int nullCode = size - 1;
    if (scale == 0 && base > IntColumn.NULL && base <= Integer.MAX_VALUE - size) {
      int[] ints = new int[count];
      for (int i = 0; i < count; i++) {
        ints[i] = some[i] == nullCode ? IntColumn.NULL : some[i] + (int) base;
      }
      return new IntColumn(ints);
    }
    long[] longs = new long[count];
    for (int i = 0; i < count; i++) {
      longs[i] = some[i] == nullCode ? LongColumn.NULL : some[i] + base;
    }
    return new LongColumn(longs, scale);
  }

  private boolean encodeFixed(List<Column> columns, boolean verbatim) {
    if (!columns.stream().allMatch(FixedColumn.class::isInstance)) {
      return false;
    }
    scale = columns.stream().mapToInt(column -> ((FixedColumn) column).scale()).max().orElse(0);
    List<FixedColumn> aligned = new ArrayList<>();
    for (Column column : columns) {
      FixedColumn fixed = (FixedColumn) column;
      if (fixed.scale() != scale) {
        workspace.reserve(8L * fixed.size());
        long[] rescaled = verbatim ? null : ColumnArithmetic.rescale(fixed, scale);
        if (rescaled == null) {
          return false;
        }
        fixed = new LongColumn(rescaled, scale);
      }
      aligned.add(fixed);
    }
    if (!offset(columns, aligned)) {
      hashFixed(columns, aligned);
    }
    return true;
  }

  /** Uses the values themselves, less a base, if they lie close together. */
  private boolean offset(List<Column> columns, List<FixedColumn> aligned) {
    long min = Long.MAX_VALUE;
    long max = Long.MIN_VALUE;
    long rows = 0;
    for (FixedColumn column : aligned) {
      if (column.range().min() <= column.range().max()) {
        min = Math.min(min, column.range().min());
        max = Math.max(max, column.range().max());
      }
      rows += column.size();
    }
    if (min > max) {
      min = 0;
      max = 0;
    }
    long span = max - min;
    if (span < 0 || span > Math.min(1 << 30, Math.max(ALWAYS_DENSE, 4 * rows))) {
      return false;
    }
    // From a base of 0, a column without NULLs is its own codes.
    base = min >= 0 && min <= span / 8 + 1 ? 0 : min;
    size = (int) (max - base) + 2;
    for (int i = 0; i < columns.size(); i++) {
      codes.put(columns.get(i), subtractBase(aligned.get(i)));
    }
    return true;
  }

  private int[] subtractBase(FixedColumn column) {
    if (base == 0 && column instanceof IntColumn ints && !ints.hasNulls()) {
      return ints.values;
    }
    int[] result = workspace.ints(column.size());
    for (int row = 0; row < result.length; row++) {
      long value = column.unscaled(row);
      result[row] = value == LongColumn.NULL ? size - 1 : (int) (value - base);
    }
    return result;
  }

  private void hashFixed(List<Column> columns, List<FixedColumn> aligned) {
    LongIndex index = new LongIndex(workspace);
    for (int i = 0; i < columns.size(); i++) {
      FixedColumn column = aligned.get(i);
      int[] result = workspace.ints(column.size());
      for (int row = 0; row < result.length; row++) {
        result[row] = index.insert(column.unscaled(row));
      }
      codes.put(columns.get(i), result);
      workspace.checkpoint();
    }
    values = new LongColumn(keysOf(index), scale);
  }

  private void hashDoubles(List<Column> columns, boolean verbatim) {
    long negativeZero = Double.doubleToLongBits(-0.0);
    LongIndex index = new LongIndex(workspace);
    for (Column column : columns) {
      long[] bits = DoubleColumn.of(column).bits;
      int[] result = workspace.ints(bits.length);
      for (int row = 0; row < result.length; row++) {
        result[row] = index.insert(!verbatim && bits[row] == negativeZero ? 0 : bits[row]);
      }
      codes.put(column, result);
      workspace.checkpoint();
    }
    values = new DoubleColumn(keysOf(index));
  }

  private long[] keysOf(LongIndex index) {
    size = Math.max(1, index.size());
    long[] keys = workspace.longs(size);
    for (int id = 0; id < index.size(); id++) {
      keys[id] = index.key(id);
    }
    workspace.release(index.bytes());
    return keys;
  }

  private void hashBoxed(List<Column> columns, boolean verbatim) {
    Map<Number, Integer> index = new HashMap<>();
    ColumnBuilder distinct = ColumnBuilder.exact(workspace);
    distinct.addNull();
    size = 1;
    for (Column column : columns) {
      int[] result = workspace.ints(column.size());
      for (int row = 0; row < result.length; row++) {
        Number value = column.get(row);
        if (value != null) {
          Number key =
              !verbatim && value instanceof BigDecimal exact ? exact.stripTrailingZeros() : value;
          result[row] = index.computeIfAbsent(key, absent -> admit(value, distinct));
        }
        if (row % IntArrays.BATCH == 0) {
          workspace.checkpoint();
        }
      }
      codes.put(column, result);
    }
    values = distinct.build();
  }

  private int admit(Number value, ColumnBuilder distinct) {
    workspace.reserve(2L * BigColumn.BYTES_PER_VALUE);
    distinct.addNumber(value);
    return size++;
  }
}
