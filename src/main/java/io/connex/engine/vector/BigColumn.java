package io.connex.engine.vector;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Exact numbers that no other column holds: too large, of mixed scales, or with NaN and infinities
 * among them, which are kept as {@link Double}s.
 */
public final class BigColumn extends Column {
  /** A reference and a decimal, with room for a short array of digits. */
  public static final int BYTES_PER_VALUE = 80;

  final @Nullable Number[] values;

  BigColumn(@Nullable Number[] values) {
    this.values = values;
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
    return values[row];
  }

  @Override
  public BigColumn gather(int[] rows, int count) {
    return new BigColumn(IntArrays.gather(values, rows, new Number[count]));
  }

  @Override
  BigColumn slice(int from, int to) {
    return new BigColumn(Arrays.copyOfRange(values, from, to));
  }

  @Override
  public long bytes() {
    return (long) BYTES_PER_VALUE * values.length;
  }
}
