package io.connex.engine.vector;

import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Row-by-row arithmetic in a custom semiring. */
public final class ObjectArithmetic {
  private ObjectArithmetic() {}

  static Column lift(Scalar.Lift lift, List<Column> operands, int size) {
    @Nullable Object[] values = new Object[size];
    for (int row = 0; row < size; row++) {
      @Nullable Number[] numbers = new Number[operands.size()];
      for (int i = 0; i < numbers.length; i++) {
        numbers[i] = operands.get(i).get(row);
      }
      values[row] = lift.function().apply(Arrays.asList(numbers));
    }
    return new ObjectColumn(values);
  }

  public static Column multiply(Column left, Column right, Product.Custom product) {
    ObjectColumn lefts = ObjectColumn.of(left);
    ObjectColumn rights = ObjectColumn.of(right);
    Object one = product.one();
    @Nullable Object[] values = new Object[left.size()];
    for (int row = 0; row < values.length; row++) {
      Object a = lefts.value(row);
      Object b = rights.value(row);
      if (a != null && b != null) {
        values[row] = a == one ? b : b == one ? a : product.multiply().apply(a, b);
      }
    }
    return new ObjectColumn(values);
  }

  /** The sum of as many copies of each value as its count says, by doubling. */
  public static Column repeat(Column column, FixedColumn counts, Sum.Custom sum) {
    ObjectColumn objects = ObjectColumn.of(column);
    @Nullable Object[] totals = new Object[column.size()];
    for (int row = 0; row < totals.length; row++) {
      Object value = objects.value(row);
      if (value != null) {
        long count = counts.unscaled(row);
        Object total = value;
        for (long bit = Long.highestOneBit(count) >> 1; bit > 0; bit >>= 1) {
          total = sum.add().apply(total, total);
          total = (count & bit) == 0 ? total : sum.add().apply(total, value);
        }
        totals[row] = total;
      }
    }
    return new ObjectColumn(totals);
  }
}
