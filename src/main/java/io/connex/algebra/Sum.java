package io.connex.algebra;

import java.util.function.BinaryOperator;
import java.util.function.Function;

/** The ⊕ of a projection. NULL is the zero of every one of them, as in SQL's aggregates. */
public sealed interface Sum {
  Sum PLUS = Numeric.PLUS;
  Sum MAX = Numeric.MAX;
  Sum MIN = Numeric.MIN;

  /** Calls the function for its kind. Every dispatch uses this, so none can miss a new kind. */
  <R> R match(Function<Numeric, R> numeric, Function<Custom, R> custom);

  /** This sum, for a switch in code that only ever meets numbers. */
  Numeric numeric();

  /** The sums that run on primitive columns. */
  enum Numeric implements Sum {
    PLUS("sum"),
    MAX("max"),
    MIN("min");

    private final String symbol;

    Numeric(String symbol) {
      this.symbol = symbol;
    }

    @Override
    public <R> R match(Function<Numeric, R> numeric, Function<Custom, R> custom) {
      return numeric.apply(this);
    }

    @Override
    public Numeric numeric() {
      return this;
    }

    @Override
    public String toString() {
      return symbol;
    }
  }

  /**
   * A sum of objects, for a measure whose product is {@link Product.Custom}.
   *
   * @param add associative and commutative; never given NULL, and called from several threads
   */
  record Custom(String name, BinaryOperator<Object> add) implements Sum {
    @Override
    public <R> R match(Function<Numeric, R> numeric, Function<Custom, R> custom) {
      return custom.apply(this);
    }

    @Override
    public Numeric numeric() {
      throw new IllegalStateException(name + " is not over numbers");
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
