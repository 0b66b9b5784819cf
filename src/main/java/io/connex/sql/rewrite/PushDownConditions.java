package io.connex.sql.rewrite;

import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Moves conditions below an outer join: those above it that read only its preserved side, and those
 * of its ON that read only its optional side.
 *
 * <p>Before: {@code a LEFT JOIN b ON a.k = b.k AND b.y = 2 WHERE a.x = 1}. After: {@code (a WHERE
 * a.x = 1) LEFT JOIN (b WHERE b.y = 2) ON a.k = b.k}.
 */
final class PushDownConditions implements Rule {
  @Override
  public BoundBlock apply(BoundBlock block) {
    return block.withRows(push(block.rows(), List.of()));
  }

  private static JoinTree push(JoinTree tree, List<Expr> given) {
    List<Expr> conditions = new ArrayList<>(given);
    conditions.addAll(tree.asInner().conditions());
    List<JoinTree> parts = new ArrayList<>();
    for (JoinTree part : tree.asInner().parts()) {
      // No condition may pass into a full join, but those within its sides still move.
      parts.add(
          part instanceof JoinTree.Outer outer
              ? pushInto(outer, conditions)
              : part.with(side -> push(side, List.of()), part.conditions()));
    }
    return parts.size() == 1 && conditions.isEmpty()
        ? parts.get(0)
        : new JoinTree.Inner(parts, conditions);
  }

  private static JoinTree pushInto(JoinTree.Outer join, List<Expr> above) {
    List<Expr> on = new ArrayList<>(join.conditions());
    JoinTree preserved = push(join.preserved(), take(above, join.preserved().sources(), false));
    JoinTree optional = push(join.optional(), take(on, join.optional().sources(), true));
    return new JoinTree.Outer(preserved, optional, on);
  }

  /** Removes and returns the conjuncts that read only these sources. */
  private static List<Expr> take(List<Expr> conjuncts, Set<Integer> sources, boolean constants) {
    List<Expr> taken =
        conjuncts.stream()
            .filter(conjunct -> sources.containsAll(Sources.of(conjunct)))
            .filter(conjunct -> constants || !Sources.of(conjunct).isEmpty())
            .toList();
    conjuncts.removeAll(taken);
    return taken;
  }
}
