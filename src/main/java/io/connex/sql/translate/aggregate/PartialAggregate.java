package io.connex.sql.translate.aggregate;

import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A count, sum or extreme for each group, from which aggregates are finished. It is some measures,
 * added up with one more ⊕.
 *
 * @param isCount whether it is 0 rather than NULL when nothing contributes
 * @param origin the column whose kind of values it has, or null for plain numbers
 */
public record PartialAggregate(
    Sum sum, List<Chain> terms, boolean isCount, @Nullable Variable origin) {
  /** One projection: its ⊕, and what it keeps beyond the variables of the projections after it. */
  public record Step(Sum sum, List<Variable> keeps) {}

  /**
   * A measure with its own chain of projections, innermost first. The last keeps the group keys.
   */
  public record Chain(Product product, List<Scalar> factors, List<Step> steps) {
    /** This chain, grouped by some keys, under one more projection. */
    Chain under(List<Variable> keys, Sum outer) {
      Step last = steps.get(steps.size() - 1);
      Stream<Step> added = Stream.of(new Step(last.sum(), keys), new Step(outer, List.of()));
      return new Chain(
          product, factors, Stream.concat(steps.stream().limit(steps.size() - 1L), added).toList());
    }

    /** This chain for the rows that pass some guards, each 1 or NULL. */
    public Chain guardedBy(List<Scalar> guards) {
      Stream<Scalar> units =
          guards.stream()
              .map(g -> product == Product.TIMES ? g : Operator.SUBTRACT.apply(g, Constant.ONE));
      return new Chain(product, Stream.concat(factors.stream(), units).toList(), steps);
    }

    /** This chain once for each of the ways in which a condition can hold. */
    List<Chain> byCase(SumOfProducts condition) {
      return condition.monomials().stream().map(this::guardedBy).toList();
    }

    Chain withFactors(List<Scalar> others) {
      return new Chain(product, others, steps);
    }
  }
}
