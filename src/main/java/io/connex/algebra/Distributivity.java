package io.connex.algebra;

import java.util.List;
import java.util.function.Function;

/**
 * The depth to which a measure's projections may be pushed into the join, given what its factors
 * may hold. Any projections beyond that run on the finished groups of those before.
 *
 * @param levels how many projections, from the innermost, obey the semiring laws
 * @param ranged whether the last of them does so only if both its minimum and maximum are carried
 */
public record Distributivity(int levels, boolean ranged) {
  /** The function tells what each of the measure's factors may hold. */
  public static Distributivity of(
      AggregateQuery query, Measure measure, Function<Factor, Signs> signs) {
    List<Sum> sums = measure.sums();
    boolean multipliesNothing = query.atoms().size() == 1 && measure.product() == Product.TIMES;
    if (multipliesNothing || measure.product() instanceof Product.Custom) {
      return new Distributivity(sums.size(), false);
    }
    List<Signs> values =
        measure.factors().stream().map(signs).filter(factor -> !factor.onlyOnes()).toList();
    if (values.size() > 1 && values.stream().anyMatch(Signs::infinite)) {
      // ∞ × (2 - 1) is ∞, but ∞ × 2 - ∞ × 1 is NaN.
      throw new Declined("an infinite value is combined with a column of another table");
    }
    return switch (measure.product().numeric()) {
      case PLUS ->
          new Distributivity((int) sums.stream().takeWhile(Distributivity::selects).count(), false);
      case TIMES -> ofProduct(sums, values);
    };
  }

  /** Whether a sum picks one of its terms. */
  private static boolean selects(Sum sum) {
    return switch (sum.numeric()) {
      case PLUS -> false;
      case MAX, MIN -> true;
    };
  }

  private static Distributivity ofProduct(List<Sum> sums, List<Signs> values) {
    boolean several = values.size() > 1;
    if (values.stream().anyMatch(Signs::negative)) {
      // A negative factor is harmless only while all that it multiplies is 1.
      boolean othersVary = several;
      for (int level = 0; level < sums.size(); level++) {
        if (!selects(sums.get(level))) {
          othersVary = true;
        } else if (othersVary) {
          if (several && values.stream().anyMatch(Signs::notANumber)) {
            throw new Declined("NaN and negative values meet under MIN or MAX of a product");
          }
          return new Distributivity(level + 1, true);
        }
      }
    }
    return new Distributivity(sums.size(), false);
  }
}
