package io.connex.engine.vector;

import io.connex.algebra.Numbers;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Row-by-row arithmetic on columns of one length. Exact results promote instead of overflowing. */
public final class ColumnArithmetic {
  private static final long NULL = LongColumn.NULL;

  private ColumnArithmetic() {}

  public static Column add(Column left, Column right) {
    Column sum = addFixed(left, right, 1);
    return sum != null ? sum : general(left, right, Double::sum, Numbers::add);
  }

  static Column subtract(Column left, Column right) {
    Column difference = addFixed(left, right, -1);
    return difference != null
        ? difference
        : general(left, right, (a, b) -> a - b, Numbers::subtract);
  }

  public static Column multiply(Column left, Column right) {
    if (left instanceof FixedColumn a
        && right instanceof FixedColumn b
        && a.scale() + b.scale() <= LongColumn.MAX_SCALE) {
      long[] product = multiply(a.longs(), b.longs());
      if (product != null) {
        return new LongColumn(product, a.scale() + b.scale());
      }
    }
    return general(left, right, (a, b) -> a * b, Numbers::multiply);
  }

  private static long @Nullable [] multiply(long[] left, long[] right) {
    long[] result = new long[left.length];
    for (int row = 0; row < result.length; row++) {
      long a = left[row];
      long b = right[row];
      long product = a * b;
      if (a == NULL || b == NULL) {
        product = NULL;
      } else if (Math.multiplyHigh(a, b) != product >> 63 || product == NULL) {
        return null;
      }
      result[row] = product;
    }
    return result;
  }

  /** For each row -1, 0 or 1, or NULL if either side is. */
  static int[] compare(Column left, Column right) {
    int[] order = new int[left.size()];
    if (left instanceof IntColumn a && right instanceof IntColumn b) {
      for (int row = 0; row < order.length; row++) {
        int x = a.values[row];
        int y = b.values[row];
        order[row] = Math.min(x, y) == IntColumn.NULL ? IntColumn.NULL : Long.signum((long) x - y);
      }
      return order;
    }
    if (left instanceof FixedColumn a && right instanceof FixedColumn b) {
      int scale = Math.max(a.scale(), b.scale());
      long[] x = rescale(a, scale);
      long[] y = rescale(b, scale);
      if (x != null && y != null) {
        for (int row = 0; row < order.length; row++) {
          order[row] =
              x[row] == NULL || y[row] == NULL ? IntColumn.NULL : Long.compare(x[row], y[row]);
        }
        return order;
      }
    }
    for (int row = 0; row < order.length; row++) {
      Number a = left.get(row);
      Number b = right.get(row);
      order[row] = a == null || b == null ? IntColumn.NULL : Numbers.compare(a, b);
    }
    return order;
  }

  /** For each row the first column's value where {@code first} says so, else the second's. */
  static Column choose(boolean[] first, Column left, Column right) {
    if (left instanceof DoubleColumn || right instanceof DoubleColumn) {
      return new DoubleColumn(
          choose(first, DoubleColumn.of(left).bits, DoubleColumn.of(right).bits));
    }
    if (left instanceof FixedColumn a && right instanceof FixedColumn b) {
      if (a.scale() == b.scale() || a.isAllNull() || b.isAllNull()) {
        int scale = a.isAllNull() ? b.scale() : a.scale();
        return new LongColumn(choose(first, a.longs(), b.longs()), scale);
      }
    }
    @Nullable Number[] values = new Number[first.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = (first[row] ? left : right).get(row);
    }
    return new BigColumn(values);
  }

  private static long[] choose(boolean[] first, long[] left, long[] right) {
    long[] values = new long[first.length];
    for (int row = 0; row < values.length; row++) {
      values[row] = first[row] ? left[row] : right[row];
    }
    return values;
  }

  static Column coalesce(Column left, Column right) {
    boolean[] first = new boolean[left.size()];
    for (int row = 0; row < first.length; row++) {
      first[row] = !left.isNull(row);
    }
    return choose(first, left, right);
  }

  /** The greater value for a sign of 1 and the lesser for -1, skipping NULL. */
  public static Column extreme(Column left, Column right, int sign) {
    int[] order = compare(left, right);
    boolean[] first = new boolean[order.length];
    for (int row = 0; row < first.length; row++) {
      first[row] = order[row] == IntColumn.NULL ? right.isNull(row) : order[row] * sign >= 0;
    }
    return choose(first, left, right);
  }

  static Column exact(Column column) {
    if (!(column instanceof DoubleColumn doubles)) {
      return column;
    }
    @Nullable Number[] values = new Number[column.size()];
    for (int row = 0; row < values.length; row++) {
      double value = doubles.value(row);
      values[row] = Double.isFinite(value) ? new BigDecimal(value) : doubles.get(row);
    }
    return new BigColumn(values);
  }

  /** The unscaled values at a scale no less than the column's, or null if one does not fit. */
  public static long @Nullable [] rescale(FixedColumn column, int scale) {
    if (scale == column.scale()) {
      return column.longs();
    }
    long[] factor = new long[column.size()];
    Arrays.fill(factor, BigDecimal.TEN.pow(scale - column.scale()).longValueExact());
    return multiply(column.longs(), factor);
  }

  private static @Nullable Column addFixed(Column left, Column right, int sign) {
    if (!(left instanceof FixedColumn a && right instanceof FixedColumn b)) {
      return null;
    }
    int scale = Math.max(a.scale(), b.scale());
    long[] x = rescale(a, scale);
    long[] y = rescale(b, scale);
    if (x == null || y == null) {
      return null;
    }
    long[] result = new long[x.length];
    for (int row = 0; row < result.length; row++) {
      long addend = y[row] * sign;
      long sum = x[row] + addend;
      if (x[row] == NULL || y[row] == NULL) {
        sum = NULL;
      } else if (((x[row] ^ sum) & (addend ^ sum)) < 0 || sum == NULL) {
        return null;
      }
      result[row] = sum;
    }
    return new LongColumn(result, scale);
  }

  private static Column general(
      Column left, Column right, DoubleBinaryOperator floating, BinaryOperator<Number> exact) {
    if (left instanceof DoubleColumn || right instanceof DoubleColumn) {
      DoubleColumn a = DoubleColumn.of(left);
      DoubleColumn b = DoubleColumn.of(right);
      long[] bits = new long[a.size()];
      for (int row = 0; row < bits.length; row++) {
        bits[row] =
            a.isNull(row) || b.isNull(row)
                ? DoubleColumn.NULL
                : DoubleColumn.bitsOf(floating, a.value(row), b.value(row));
      }
      return new DoubleColumn(bits);
    }
    @Nullable Number[] values = new Number[left.size()];
    for (int row = 0; row < values.length; row++) {
      Number a = left.get(row);
      Number b = right.get(row);
      values[row] = a == null || b == null ? null : exact.apply(a, b);
    }
    return new BigColumn(values);
  }
}
