package io.connex.sql.rewrite;

import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Predicates;

/**
 * Splits each condition of ON and WHERE into conjuncts, so that join keys and filters stand alone.
 *
 * <p>Before: {@code (a.x, a.y) = (b.x, b.y)}. After: {@code a.x = b.x} and {@code a.y = b.y}.
 */
final class SplitConditions implements Rule {
  @Override
  public BoundBlock apply(BoundBlock block) {
    return block.withRows(split(block.rows()));
  }

  private static JoinTree split(JoinTree tree) {
    return tree.with(SplitConditions::split, Predicates.conjuncts(tree.conditions()));
  }
}
