package io.connex.engine.vector;

import java.math.BigDecimal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable vector of values and NULLs, in the narrowest form that holds them exactly. */
public abstract sealed class Column permits FixedColumn, DoubleColumn, BigColumn, ObjectColumn {
  public abstract int size();

  public abstract boolean isNull(int row);

  /** The slow, general view: a {@link BigDecimal}, a {@link Double} or null. */
  public abstract @Nullable Number get(int row);

  /** The values at the first {@code count} of these rows. A negative row gives NULL. */
  public abstract Column gather(int[] rows, int count);

  /** The values from one row up to another. */
  abstract Column slice(int from, int to);

  public abstract long bytes();

  public boolean hasNulls() {
    for (int row = 0; row < size(); row++) {
      if (isNull(row)) {
        return true;
      }
    }
    return false;
  }

  /** One value many times. */
  public static Column repeat(@Nullable BigDecimal value, int count) {
    if (value == null || (value.scale() == 0 && value.precision() < 10)) {
      int[] values = new int[count];
      Arrays.fill(values, value == null ? IntColumn.NULL : value.intValue());
      return new IntColumn(values);
    }
    if (LongColumn.holds(value)) {
      long[] values = new long[count];
      Arrays.fill(values, value.unscaledValue().longValue());
      return new LongColumn(values, value.scale());
    }
    Number[] values = new Number[count];
    Arrays.fill(values, value);
    return new BigColumn(values);
  }
}
