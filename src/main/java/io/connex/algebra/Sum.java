package io.connex.algebra;

/** The ⊕ of a projection. NULL is the zero of every one of them, as in SQL's aggregates. */
public enum Sum {
  PLUS("sum"),
  MAX("max"),
  MIN("min");

  private final String symbol;

  Sum(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
