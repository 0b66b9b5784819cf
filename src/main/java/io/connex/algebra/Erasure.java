package io.connex.algebra;

import java.util.function.BinaryOperator;

/**
 * The unchecked casts between typed values and the engine, which only ever hands back what a
 * measure gave it.
 */
public final class Erasure {
  private Erasure() {}

  @SuppressWarnings("unchecked")
  public static <T> BinaryOperator<Object> of(BinaryOperator<T> operator) {
    return (BinaryOperator<Object>) operator;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T restore(Object value) {
    return (T) value;
  }
}
