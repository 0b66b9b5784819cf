package io.connex.algebra;

/** The ⊗ of a join. NULL absorbs it, as in SQL's arithmetic. */
public enum Product {
  TIMES("×"),
  PLUS("+");

  private final String symbol;

  Product(String symbol) {
    this.symbol = symbol;
  }

  @Override
  public String toString() {
    return symbol;
  }
}
