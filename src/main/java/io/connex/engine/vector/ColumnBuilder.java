package io.connex.engine.vector;

import io.connex.engine.memory.Workspace;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects a column, starting narrow and widening only when a value demands it. */
public final class ColumnBuilder {
  private enum Form {
    INTS,
    LONGS,
    DOUBLES,
    BIG
  }

  private final Workspace workspace;
  private Form form;
  private int size;
  private int scale;
  private int[] ints = {};
  private long[] longs = {};
  private final List<@Nullable Number> big = new ArrayList<>();

  private ColumnBuilder(Workspace workspace, Form form) {
    this.workspace = workspace;
    this.form = form;
  }

  public static ColumnBuilder exact(Workspace workspace) {
    return new ColumnBuilder(workspace, Form.INTS);
  }

  public static ColumnBuilder floating(Workspace workspace) {
    return new ColumnBuilder(workspace, Form.DOUBLES);
  }

  /** The rows of several columns, one after another. */
  public static Column concatenate(List<Column> columns, Workspace workspace) {
    int size = columns.stream().mapToInt(Column::size).reduce(0, Math::addExact);
    if (columns.stream().anyMatch(ObjectColumn.class::isInstance)) {
      return ObjectColumn.concatenate(columns, size, workspace);
    }
    int at = 0;
    if (columns.stream().allMatch(IntColumn.class::isInstance)) {
      int[] values = workspace.ints(size);
      for (Column column : columns) {
        System.arraycopy(((IntColumn) column).values, 0, values, at, column.size());
        at += column.size();
      }
      return new IntColumn(values);
    }
    int[] scales =
        columns.stream()
            .filter(column -> !(column instanceof IntColumn ints && ints.isAllNull()))
            .mapToInt(column -> column instanceof FixedColumn fixed ? fixed.scale() : -1)
            .distinct()
            .toArray();
    if (scales.length == 1 && scales[0] >= 0) {
      long[] values = workspace.longs(size);
      for (Column column : columns) {
        System.arraycopy(((FixedColumn) column).longs(), 0, values, at, column.size());
        at += column.size();
      }
      return new LongColumn(values, scales[0]);
    }
    ColumnBuilder builder =
        columns.stream().anyMatch(DoubleColumn.class::isInstance)
            ? floating(workspace)
            : exact(workspace);
    columns.forEach(builder::addAll);
    return builder.build();
  }

  public void addNull() {
    switch (form) {
      case INTS -> appendInt(IntColumn.NULL);
      case LONGS -> appendLong(LongColumn.NULL);
      case DOUBLES -> appendLong(DoubleColumn.NULL);
      case BIG -> appendBig(null);
    }
  }

  public void add(long value) {
    if (form == Form.INTS && value == (int) value && value != IntColumn.NULL) {
      appendInt((int) value);
    } else {
      addScaled(value, 0);
    }
  }

  /** Adds {@code unscaled} times ten to the power of minus {@code valueScale}. */
  public void addScaled(long unscaled, int valueScale) {
    if (form == Form.INTS) {
      widenToLongs(valueScale);
    }
    if (form == Form.LONGS && valueScale == scale && unscaled != LongColumn.NULL) {
      appendLong(unscaled);
    } else {
      addBoxed(BigDecimal.valueOf(unscaled, valueScale));
    }
  }

  /** Adds a floating-point number, or a decimal's NaN or infinity. */
  public void addDouble(double value) {
    if (form == Form.DOUBLES) {
      appendLong(Double.doubleToLongBits(value));
    } else {
      addBoxed(value);
    }
  }

  /** Adds what {@link Column#get} gives. */
  public void addNumber(@Nullable Number value) {
    if (value == null) {
      addNull();
    } else if (form != Form.BIG && value instanceof BigDecimal exact && LongColumn.holds(exact)) {
      addFixed(exact.unscaledValue().longValue(), exact.scale());
    } else {
      addBoxed(value);
    }
  }

  public Column build() {
    ints = workspace.resize(ints, form == Form.INTS ? size : 0);
    longs = workspace.resize(longs, form == Form.LONGS || form == Form.DOUBLES ? size : 0);
    return switch (form) {
      case INTS -> new IntColumn(ints);
      case LONGS -> new LongColumn(longs, scale);
      case DOUBLES -> new DoubleColumn(longs);
      case BIG -> new BigColumn(big.toArray(new Number[0]));
    };
  }

  private void addAll(Column column) {
    FixedColumn fixed = column instanceof FixedColumn narrow ? narrow : null;
    for (int row = 0; row < column.size(); row++) {
      if (fixed == null || fixed.isNull(row)) {
        addNumber(column.get(row));
      } else {
        addFixed(fixed.unscaled(row), fixed.scale());
      }
    }
  }

  private void addFixed(long unscaled, int valueScale) {
    if (valueScale == 0) {
      add(unscaled);
    } else {
      addScaled(unscaled, valueScale);
    }
  }

  private void addBoxed(Number value) {
    if (form == Form.DOUBLES) {
      addDouble(value.doubleValue());
      return;
    }
    if (form != Form.BIG) {
      Column narrow = build();
      form = Form.BIG;
      size = 0;
      for (int row = 0; row < narrow.size(); row++) {
        appendBig(narrow.get(row));
      }
      ints = new int[0];
      longs = new long[0];
      workspace.release(narrow.bytes());
    }
    appendBig(value);
  }

  private void widenToLongs(int wantedScale) {
    longs = workspace.longs(ints.length);
    boolean allNull = true;
    for (int row = 0; row < size; row++) {
      allNull &= ints[row] == IntColumn.NULL;
      longs[row] = ints[row] == IntColumn.NULL ? LongColumn.NULL : ints[row];
    }
    workspace.release(4L * ints.length);
    ints = new int[0];
    scale = allNull ? wantedScale : 0;
    form = Form.LONGS;
  }

  private void appendInt(int value) {
    if (size == ints.length) {
      ints = workspace.resize(ints, Workspace.grown(size, size + 1L));
    }
    ints[size++] = value;
  }

  private void appendLong(long value) {
    if (size == longs.length) {
      longs = workspace.resize(longs, Workspace.grown(size, size + 1L));
    }
    longs[size++] = value;
  }

  private void appendBig(@Nullable Number value) {
    if (size % 256 == 0) {
      workspace.reserve(256L * BigColumn.BYTES_PER_VALUE);
    }
    big.add(value);
    size++;
  }
}
