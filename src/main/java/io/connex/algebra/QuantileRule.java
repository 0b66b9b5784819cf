package io.connex.algebra;

import java.math.BigDecimal;
import java.util.function.LongFunction;

/**
 * The rule that finds a quantile's position among sorted values. Databases round this position
 * differently, so the rule is theirs.
 *
 * @param locate gives the position among a positive number of sorted values
 */
public record QuantileRule(
    BigDecimal percentile, boolean continuous, boolean descending, LongFunction<Position> locate) {
  /** Lies {@code fraction} of the way from one value to another, both counted from 0. */
  public record Position(long lower, long upper, Number fraction) {}

  /** The columns that receive the two values and the fraction. */
  public record Columns(Variable lower, Variable upper, Variable fraction) {}
}
