package io.connex.pushdown;

import io.connex.algebra.Declined;
import io.connex.algebra.Measure;
import io.connex.algebra.Product;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The value that a row has for one measure. The two ends differ only where a MIN or MAX has been
 * taken of something that a negative factor may yet turn around.
 */
record Annotation(Value low, Value high) {
  static final Annotation ONE = new Annotation(Value.ONE);

  /** Each range doubles the products that must be compared. */
  private static final int MAX_PRODUCTS = 32;

  private static final String LOW = "#value";
  private static final String HIGH = "#high";

  Annotation(Value value) {
    this(value, value);
  }

  static Variable lowOf(Measure measure) {
    return new Variable(measure.result().id(), LOW, false);
  }

  static Variable highOf(Measure measure) {
    return new Variable(measure.result().id(), HIGH, false);
  }

  /** What a table holds in a column, where an upper end that it lacks is the lower one. */
  static Value columnIn(Map<Variable, Value> columns, Variable column, Value absent) {
    Variable standIn = column.name().equals(HIGH) ? new Variable(column.id(), LOW, false) : column;
    return columns.getOrDefault(column, columns.getOrDefault(standIn, absent));
  }

  /** Empty for the unit. */
  static Optional<Annotation> of(Measure measure, Map<Variable, Value> columns) {
    return Optional.ofNullable(columns.get(lowOf(measure)))
        .map(low -> new Annotation(low, columns.getOrDefault(highOf(measure), low)));
  }

  /** The ⊗ of at least one factor. */
  static Annotation product(Product product, List<Annotation> factors, Arithmetic arithmetic) {
    List<Value> products = List.of();
    for (Annotation factor : factors) {
      List<Value> ends = Stream.of(factor.low, factor.high).distinct().toList();
      products =
          products.isEmpty()
              ? ends
              : products.stream()
                  .flatMap(some -> ends.stream().map(end -> arithmetic.combine(product, some, end)))
                  .toList();
      if (products.size() > MAX_PRODUCTS) {
        throw new Declined("MIN or MAX takes a product of too many columns that may be negative");
      }
    }
    if (factors.size() > 1) {
      products = products.stream().map(arithmetic::checked).toList();
    }
    return new Annotation(
        arithmetic.extreme(Sum.MIN, products), arithmetic.extreme(Sum.MAX, products));
  }

  /** Adds the columns for a measure. The unit needs none. */
  void addTo(Map<Variable, Value> columns, Measure measure) {
    if (measure.product() == Product.PLUS || !equals(ONE)) {
      columns.put(lowOf(measure), low);
    }
    if (!high.equals(low)) {
      columns.put(highOf(measure), high);
    }
  }
}
