package io.connex.engine.vector;

import io.connex.algebra.Declined;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Floating-point numbers, kept as their bits so that NULL and NaN stay apart. */
public final class DoubleColumn extends Column {
  /** A NaN that {@link Double#doubleToLongBits} never gives. */
  static final long NULL = -1L;

  public final long[] bits;

  public DoubleColumn(long[] bits) {
    this.bits = bits;
  }

  /** Any column, rounded to floating point. */
  public static DoubleColumn of(Column column) {
    if (column instanceof DoubleColumn doubles) {
      return doubles;
    }
    long[] bits = new long[column.size()];
    FixedColumn whole = column instanceof FixedColumn fixed && fixed.scale() == 0 ? fixed : null;
    for (int row = 0; row < bits.length; row++) {
      if (whole != null && !whole.isNull(row)) {
        bits[row] = Double.doubleToLongBits((double) whole.unscaled(row));
      } else {
        Number value = column.get(row);
        bits[row] = value == null ? NULL : Double.doubleToLongBits(value.doubleValue());
      }
    }
    return new DoubleColumn(bits);
  }

  /** The bits of a result. Databases differ on overflow, so that is left to them. */
  static long bitsOf(DoubleBinaryOperator operator, double left, double right) {
    double result = operator.applyAsDouble(left, right);
    if (Double.isInfinite(result) && Double.isFinite(left) && Double.isFinite(right)) {
      throw new Declined("a floating-point result overflows");
    }
    return Double.doubleToLongBits(result);
  }

  double value(int row) {
    return Double.longBitsToDouble(bits[row]);
  }

  @Override
  public int size() {
    return bits.length;
  }

  @Override
  public boolean isNull(int row) {
    return bits[row] == NULL;
  }

  @Override
  public @Nullable Number get(int row) {
    return isNull(row) ? null : value(row);
  }

  @Override
  public DoubleColumn gather(int[] rows, int count) {
    long[] picked = new long[count];
    for (int i = 0; i < count; i++) {
      int row = rows[i];
      picked[i] = row < 0 ? NULL : bits[row];
    }
    return new DoubleColumn(picked);
  }

  @Override
  DoubleColumn slice(int from, int to) {
    return new DoubleColumn(Arrays.copyOfRange(bits, from, to));
  }

  @Override
  public long bytes() {
    return 8L * bits.length;
  }
}
