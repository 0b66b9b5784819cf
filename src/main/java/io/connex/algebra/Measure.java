package io.connex.algebra;

import java.util.List;

/**
 * One component of a query's product semiring.
 *
 * @param sums the ⊕ of each projection, innermost first
 * @param factors at most one for each atom; an atom without one is annotated with the unit
 */
public record Measure(Variable result, Product product, List<Sum> sums, List<Factor> factors) {
  public Measure {
    sums = List.copyOf(sums);
    factors = List.copyOf(factors);
    for (Sum sum : sums) {
      if ((sum instanceof Sum.Custom) != (product instanceof Product.Custom)) {
        throw new IllegalArgumentException("a measure is over numbers or over objects, not both");
      }
    }
  }

  /** The same measure under its first projections alone. */
  public Measure innermost(int levels) {
    return new Measure(result, product, sums.subList(0, levels), factors);
  }
}
