package io.connex.engine;

import io.connex.algebra.Product;

/**
 * The annotations of many tuples for one measure. Where a later factor may be negative and turn a
 * maximum into a minimum, both ends are carried; otherwise the two are one column.
 */
record Annotation(Column low, Column high) {
  static Annotation of(Column column) {
    return new Annotation(column, column);
  }

  boolean isRange() {
    return low != high;
  }

  Annotation gather(int[] rows, int count) {
    Column lows = low.gather(rows, count);
    return new Annotation(lows, isRange() ? high.gather(rows, count) : lows);
  }

  Annotation times(Annotation other, Product product) {
    return product.match(
        numeric ->
            switch (numeric) {
              case PLUS -> of(Arithmetic.add(low, other.low));
              case TIMES -> multiply(other);
            },
        custom -> of(ObjectArithmetic.multiply(low, other.low, custom)));
  }

  private Annotation multiply(Annotation other) {
    if (!other.isRange()) {
      return scale(other.low);
    }
    if (!isRange()) {
      return other.scale(low);
    }
    Annotation first = scale(other.low);
    Annotation second = scale(other.high);
    return new Annotation(
        Arithmetic.extreme(first.low, second.low, -1),
        Arithmetic.extreme(first.high, second.high, 1));
  }

  private Annotation scale(Column factor) {
    Column one = Arithmetic.multiply(low, factor);
    if (!isRange()) {
      return of(one);
    }
    Column other = Arithmetic.multiply(high, factor);
    return new Annotation(Arithmetic.extreme(one, other, -1), Arithmetic.extreme(one, other, 1));
  }
}
