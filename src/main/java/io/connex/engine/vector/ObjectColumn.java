package io.connex.engine.vector;

import io.connex.engine.memory.Workspace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a custom semiring. They can be annotations and results, but never keys. */
public final class ObjectColumn extends Column {
  /** A guess, since the objects are opaque: a reference and a small object. */
  public static final int BYTES_PER_VALUE = 48;

  private final @Nullable Object[] values;

  /** Takes the array over. */
  public ObjectColumn(@Nullable Object[] values) {
    this.values = values;
  }

  /** A column of objects, or one of NULLs that was made without knowing its kind. */
  public static ObjectColumn of(Column column) {
    if (column instanceof ObjectColumn objects) {
      return objects;
    }
    if (column instanceof FixedColumn fixed && fixed.isAllNull()) {
      return new ObjectColumn(new Object[column.size()]);
    }
    throw new IllegalArgumentException("a custom semiring was given numbers that are not lifted");
  }

  public static ObjectColumn filled(Object value, int count) {
    Object[] values = new Object[count];
    Arrays.fill(values, value);
    return new ObjectColumn(values);
  }

  static ObjectColumn concatenate(List<Column> columns, int size, Workspace workspace) {
    workspace.reserve((long) BYTES_PER_VALUE * size);
    @Nullable Object[] values = new Object[size];
    int at = 0;
    for (Column column : columns) {
      System.arraycopy(of(column).values, 0, values, at, column.size());
      at += column.size();
    }
    return new ObjectColumn(values);
  }

  public @Nullable Object value(int row) {
    return values[row];
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean isNull(int row) {
    return values[row] == null;
  }

  @Override
  public @Nullable Number get(int row) {
    throw new IllegalStateException("the values of a custom semiring are not numbers");
  }

  @Override
  public ObjectColumn gather(int[] rows, int count) {
    return new ObjectColumn(IntArrays.gather(values, rows, new Object[count]));
  }

  @Override
  ObjectColumn slice(int from, int to) {
    return new ObjectColumn(Arrays.copyOfRange(values, from, to));
  }

  @Override
  public long bytes() {
    return (long) BYTES_PER_VALUE * values.length;
  }
}
