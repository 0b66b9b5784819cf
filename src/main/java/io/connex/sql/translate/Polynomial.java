package io.connex.sql.translate;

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
record Polynomial(List<List<Scalar>> monomials) {
  static final Polynomial ZERO = new Polynomial(List.of());
  static final Polynomial ONE = new Polynomial(List.of(List.of()));

  /** Each monomial costs a column in every pass, so beyond this many it is better not to expand. */
  private static final int MAX_MONOMIALS = 48;

  /** An expansion grew too long. */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLong() {
      super(null, null, false, false);
    }
  }

  Polynomial {
    if (monomials.size() > MAX_MONOMIALS) {
      throw new TooLong();
    }
  }

  static Polynomial of(Scalar factor) {
    return factor.equals(Constant.NULL) ? ZERO : new Polynomial(List.of(List.of(factor)));
  }

  Polynomial plus(Polynomial other) {
    return new Polynomial(Stream.concat(monomials.stream(), other.monomials.stream()).toList());
  }

  Polynomial times(Polynomial other) {
    List<List<Scalar>> products = new ArrayList<>();
    for (List<Scalar> first : monomials) {
      for (List<Scalar> second : other.monomials) {
        products.add(Stream.concat(first.stream(), second.stream()).toList());
      }
    }
    return new Polynomial(products);
  }

  Polynomial map(UnaryOperator<Scalar> change) {
    return new Polynomial(monomials.stream().map(m -> m.stream().map(change).toList()).toList());
  }
}
