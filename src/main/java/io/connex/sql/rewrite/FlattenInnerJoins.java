package io.connex.sql.rewrite;

import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.syntax.tree.Expr;
import java.util.ArrayList;
import java.util.List;

/**
 * Merges inner joins that lie directly in one another, so that their tables can meet in any order.
 *
 * <p>Before: {@code (a JOIN b ON p) JOIN c ON q}. After: {@code a, b, c WHERE q AND p}.
 */
final class FlattenInnerJoins implements Rule {
  @Override
  public BoundBlock apply(BoundBlock block) {
    return block.withRows(flatten(block.rows()));
  }

  private static JoinTree flatten(JoinTree tree) {
    JoinTree join = tree.with(FlattenInnerJoins::flatten, tree.conditions());
    if (!(join instanceof JoinTree.Inner)) {
      return join;
    }
    List<JoinTree> parts = new ArrayList<>();
    List<Expr> conditions = new ArrayList<>(join.conditions());
    for (JoinTree part : join.parts()) {
      parts.addAll(part.asInner().parts());
      conditions.addAll(part.asInner().conditions());
    }
    return new JoinTree.Inner(parts, conditions);
  }
}
