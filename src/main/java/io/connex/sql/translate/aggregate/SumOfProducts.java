package io.connex.sql.translate.aggregate;

import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A sum of products. NULL is its zero: it absorbs a product and is skipped by the sum, so a
 * polynomial is NULL exactly when all its monomials are.
 */
record SumOfProducts(List<List<Scalar>> monomials) {
  static final SumOfProducts ZERO = new SumOfProducts(List.of());
  static final SumOfProducts ONE = new SumOfProducts(List.of(List.of()));

  /** Each monomial costs a column in every pass, so beyond this many it is better not to expand. */
  private static final int MAX_MONOMIALS = 48;

  /** An expansion grew too long. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLong() {
      super(null, null, false, false);
    }
  }

  SumOfProducts {
    if (monomials.size() > MAX_MONOMIALS) {
      throw new TooLong();
    }
  }

  static SumOfProducts of(Scalar factor) {
    return factor.equals(Constant.NULL) ? ZERO : new SumOfProducts(List.of(List.of(factor)));
  }

  SumOfProducts plus(SumOfProducts other) {
    return new SumOfProducts(Stream.concat(monomials.stream(), other.monomials.stream()).toList());
  }

  SumOfProducts times(SumOfProducts other) {
    List<List<Scalar>> products = new ArrayList<>();
    for (List<Scalar> first : monomials) {
      for (List<Scalar> second : other.monomials) {
        products.add(Stream.concat(first.stream(), second.stream()).toList());
      }
    }
    return new SumOfProducts(products);
  }

  SumOfProducts map(UnaryOperator<Scalar> change) {
    return new SumOfProducts(monomials.stream().map(m -> m.stream().map(change).toList()).toList());
  }
}
