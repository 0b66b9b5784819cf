package io.connex.engine.join;

import io.connex.algebra.Product;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnArithmetic;
import io.connex.engine.vector.ObjectArithmetic;

/**
 * The annotations of many tuples for one measure. Where a later factor may be negative and turn a
 * maximum into a minimum, both ends are carried; otherwise the two are one column.
 */
public record AnnotationColumns(Column low, Column high) {
  public static AnnotationColumns of(Column column) {
    return new AnnotationColumns(column, column);
  }

  boolean isRange() {
    return low != high;
  }

  public AnnotationColumns gather(int[] rows, int count) {
    Column lows = low.gather(rows, count);
    return new AnnotationColumns(lows, isRange() ? high.gather(rows, count) : lows);
  }

  public AnnotationColumns times(AnnotationColumns other, Product product) {
    return product.match(
        numeric ->
            switch (numeric) {
              case PLUS -> of(ColumnArithmetic.add(low, other.low));
              case TIMES -> multiply(other);
            },
        custom -> of(ObjectArithmetic.multiply(low, other.low, custom)));
  }

  private AnnotationColumns multiply(AnnotationColumns other) {
    if (!other.isRange()) {
      return scale(other.low);
    }
    if (!isRange()) {
      return other.scale(low);
    }
    AnnotationColumns first = scale(other.low);
    AnnotationColumns second = scale(other.high);
    return new AnnotationColumns(
        ColumnArithmetic.extreme(first.low, second.low, -1),
        ColumnArithmetic.extreme(first.high, second.high, 1));
  }

  private AnnotationColumns scale(Column factor) {
    Column one = ColumnArithmetic.multiply(low, factor);
    if (!isRange()) {
      return of(one);
    }
    Column other = ColumnArithmetic.multiply(high, factor);
    return new AnnotationColumns(
        ColumnArithmetic.extreme(one, other, -1), ColumnArithmetic.extreme(one, other, 1));
  }
}
