package io.connex.engine.vector;

import java.math.BigDecimal;
import java.util.Arrays;

/** Integers of 64 bits, or decimals of one scale. */
public final class LongColumn extends FixedColumn {
  public static final long NULL = Long.MIN_VALUE;
  public static final int MAX_SCALE = 18;

  final long[] values;
  private final int scale;

  /** Takes the array over. */
  public LongColumn(long[] values, int scale) {
    this.values = values;
    this.scale = scale;
  }

  static boolean holds(BigDecimal value) {
    return value.scale() >= 0
        && value.scale() <= MAX_SCALE
        && (value.precision() <= 18 || value.unscaledValue().abs().bitLength() < 64);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public int scale() {
    return scale;
  }

  @Override
  public long unscaled(int row) {
    return values[row];
  }

  @Override
  public long[] longs() {
    return values;
  }

  @Override
  Range measureRange() {
    long min = Long.MAX_VALUE;
    long max = NULL;
    boolean hasNulls = false;
    for (long value : values) {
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
  public LongColumn gather(int[] rows, int count) {
    long[] picked = new long[count];
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      picked[i] = row < 0 ? NULL : values[row];
    }
    return new LongColumn(picked, scale);
  }

  @Override
  LongColumn slice(int from, int to) {
    return new LongColumn(Arrays.copyOfRange(values, from, to), scale);
  }

  @Override
  public long bytes() {
    return 8L * values.length;
  }
}
