package io.connex.algebra;

import java.util.function.BinaryOperator;
import java.util.function.Function;

/** The ⊗ of a join. NULL absorbs it, as in SQL's arithmetic. */
public sealed interface Product {
  Product TIMES = Numeric.TIMES;
  Product PLUS = Numeric.PLUS;

  /** Calls the function for its kind. Every dispatch uses this, so none can miss a new kind. */
  <R> R match(Function<Numeric, R> numeric, Function<Custom, R> custom);

  /** This product, for a switch in code that only ever meets numbers. */
  Numeric numeric();

  /** The products that run on primitive columns. */
  enum Numeric implements Product {
    TIMES("×"),
    PLUS("+");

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
   * A product of objects. The engine takes it on trust that it distributes over each {@link
   * Sum.Custom} of its measure, and assumes no other law.
   *
   * @param multiply associative and commutative; never given NULL, and called from several threads
   */
  record Custom(String name, Object one, BinaryOperator<Object> multiply) implements Product {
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
