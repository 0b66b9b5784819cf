package io.connex.sql.rewrite;

import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns an outer join into an inner one where a condition above it rejects its rows of NULLs.
 *
 * <p>Before: {@code a LEFT JOIN b ON a.k = b.k WHERE b.x > 0}. After: {@code a JOIN b ON a.k = b.k
 * WHERE b.x > 0}.
 */
final class ReduceOuterJoins implements Rule {
  @Override
  public BoundBlock apply(BoundBlock block) {
    return block.withRows(reduce(block.rows(), Set.of()));
  }

  /** Takes the sources whose rows of NULLs are rejected further up. */
  private static JoinTree reduce(JoinTree tree, Set<Integer> above) {
    if (tree instanceof JoinTree.Full full) {
      return reduceFull(full, above);
    }
    Set<Integer> rejected = new HashSet<>(above);
    tree.conditions().forEach(condition -> rejected.addAll(rejectsNullsOf(condition)));
    if (!(tree instanceof JoinTree.Outer outer)) {
      return tree.with(part -> reduce(part, rejected), tree.conditions());
    }
    // ON drops no row of the preserved side.
    return Collections.disjoint(above, outer.optional().sources())
        ? new JoinTree.Outer(
            reduce(outer.preserved(), above),
            reduce(outer.optional(), rejected),
            outer.conditions())
        : reduce(new JoinTree.Inner(outer.parts(), outer.conditions()), above);
  }

  /** A full join in which one side cannot be NULLs is a left join that preserves that side. */
  private static JoinTree reduceFull(JoinTree.Full join, Set<Integer> above) {
    if (!Collections.disjoint(above, join.left().sources())) {
      return reduce(new JoinTree.Outer(join.left(), join.right(), join.conditions()), above);
    }
    if (!Collections.disjoint(above, join.right().sources())) {
      return reduce(new JoinTree.Outer(join.right(), join.left(), join.conditions()), above);
    }
    return join.with(part -> reduce(part, Set.of()), join.conditions());
  }

  /** The sources whose row of NULLs can never satisfy a condition. */
  private static Set<Integer> rejectsNullsOf(Expr condition) {
    // Even NULL is like, or less than, ALL of nothing.
    boolean strict =
        condition.operands().stream().allMatch(Expr::standsAlone)
            && (condition.is(SqlOperator.COMPARISONS)
                || condition.is(
                    SqlOperator.IS_NOT_NULL,
                    SqlOperator.BETWEEN,
                    SqlOperator.LIKE,
                    SqlOperator.IN_LIST,
                    SqlOperator.IN_SUBQUERY));
    return condition.operands().stream()
        .limit(!strict ? 0 : condition.is(SqlOperator.COMPARISONS) ? 2 : 1)
        .filter(Expr.Field.class::isInstance)
        .map(field -> ((Expr.Field) field).source())
        .collect(Collectors.toSet());
  }
}
