package io.connex.engine.vector;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Exact numbers that share one scale and fit a {@code long} without their decimal point. */
public abstract sealed class FixedColumn extends Column permits IntColumn, LongColumn {
  private volatile @Nullable Range range;

  /** The least and greatest unscaled value; the first is the greater if there is none. */
  public record Range(long min, long max, boolean hasNulls) {}

  public abstract int scale();

  /** The unscaled value, or {@link LongColumn#NULL}. */
  public abstract long unscaled(int row);

  /** All unscaled values, in an array that must not be changed. */
  public abstract long[] longs();

  abstract Range measureRange();

  public final Range range() {
    Range known = range;
    if (known == null) {
      known = measureRange();
      range = known;
    }
    return known;
  }

  final boolean isAllNull() {
    return range().min() > range().max();
  }

  @Override
  public final boolean hasNulls() {
    return range().hasNulls();
  }

  @Override
  public final boolean isNull(int row) {
    return unscaled(row) == LongColumn.NULL;
  }

  @Override
  public final @Nullable Number get(int row) {
    return isNull(row) ? null : BigDecimal.valueOf(unscaled(row), scale());
  }
}
