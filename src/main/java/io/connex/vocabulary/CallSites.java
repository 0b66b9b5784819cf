package io.connex.vocabulary;

import java.util.function.BinaryOperator;

/** The places where a statement calls functions. */
@FunctionalInterface
public interface CallSites {
  /**
   * The statement with each call of one function replaced.
   *
   * @param replacement gets the name as it is written, with any schema, and the arguments in their
   *     parentheses
   */
  SqlText replace(String function, BinaryOperator<SqlText> replacement);
}
