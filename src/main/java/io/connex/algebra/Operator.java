package io.connex.algebra;

import java.util.List;

/**
 * The scalar operations that Connex runs itself, with SQL's rules for NULL. Truth values are the
 * numbers 1 and 0.
 */
public enum Operator {
  ADD("(%s + %s)"),
  SUBTRACT("(%s - %s)"),
  MULTIPLY("(%s * %s)"),
  EQUAL("%s = %s"),
  LESS("%s < %s"),
  LESS_OR_EQUAL("%s <= %s"),
  NOT_DISTINCT("%s is not distinct from %s"),
  AND("(%s and %s)"),
  OR("(%s or %s)"),
  NOT("not %s"),
  IS_NULL("%s is null"),
  IF("if(%s, %s, %s)"),
  COALESCE("coalesce(%s, %s)"),
  /** 1 where the operand is true, else NULL: as a factor, it takes rows out of one measure. */
  GUARD("[%s]"),
  /** The exact decimal value of a floating-point number. */
  EXACT("exact(%s)"),
  /** Like {@link Sum#PLUS}, this and the next two skip NULL. */
  SUM("sum(%s, %s)"),
  GREATEST("max(%s, %s)"),
  LEAST("min(%s, %s)");

  private final String notation;

  Operator(String notation) {
    this.notation = notation;
  }

  /** The operator that adds two numbers the way that {@code sum} does. */
  public static Operator of(Sum sum) {
    return switch (sum.numeric()) {
      case PLUS -> SUM;
      case MAX -> GREATEST;
      case MIN -> LEAST;
    };
  }

  /** The operator that multiplies two numbers the way that {@code product} does. */
  public static Operator of(Product product) {
    return switch (product.numeric()) {
      case TIMES -> MULTIPLY;
      case PLUS -> ADD;
    };
  }

  public Scalar apply(Scalar... operands) {
    return new Scalar.Application(this, List.of(operands));
  }

  String print(Object... operands) {
    return notation.formatted(operands);
  }
}
