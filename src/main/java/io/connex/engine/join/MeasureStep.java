package io.connex.engine.join;

import io.connex.algebra.Product;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import java.util.List;

/**
 * The sum and product that one measure applies in one bag.
 *
 * @param ranged whether to keep both the least and the greatest, whichever the sum asks for
 * @param spanning the factors that enter at this bag because they need several of its variables
 */
public record MeasureStep(Sum sum, Product product, boolean ranged, List<Scalar> spanning) {
  public MeasureStep withoutFactors() {
    return new MeasureStep(sum, product, ranged, List.of());
  }
}
