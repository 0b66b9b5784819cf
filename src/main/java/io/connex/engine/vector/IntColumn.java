package io.connex.engine.vector;

import java.util.Arrays;

/** Integers of 32 bits. Also truth values, and the ids of a dictionary. */
public final class IntColumn extends FixedColumn {
  public static final int NULL = Integer.MIN_VALUE;

  public final int[] values;

  /** Takes the array over. */
  public IntColumn(int[] values) {
    this.values = values;
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public int scale() {
    return 0;
  }

  @Override
  public long unscaled(int row) {
    int value = values[row];
    return value == NULL ? LongColumn.NULL : value;
  }

  @Override
  public long[] longs() {
    long[] wide = new long[values.length];
    for (int row = 0; row < wide.length; row++) {
      wide[row] = values[row] == NULL ? LongColumn.NULL : values[row];
    }
    return wide;
  }

  @Override
  Range measureRange() {
    int min = Integer.MAX_VALUE;
    int max = NULL;
    boolean hasNulls = false;
    for (int value : values) {
      if (value == NULL) {
        hasNulls = true;
      } else {
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    return new Range(min, max, hasNulls);
  }

  @Override
  public IntColumn gather(int[] rows, int count) {
    int[] picked = new int[count];
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      picked[i] = row < 0 ? NULL : values[row];
    }
    return new IntColumn(picked);
  }

  @Override
  IntColumn slice(int from, int to) {
    return new IntColumn(Arrays.copyOfRange(values, from, to));
  }

  @Override
  public long bytes() {
    return 4L * values.length;
  }
}
