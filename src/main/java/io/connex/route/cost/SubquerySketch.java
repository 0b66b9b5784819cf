package io.connex.route.cost;

import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Select;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells from the text and the indexes alone whether the rewrite of a subquery may gain. */
final class SubquerySketch {
  private static final Set<String> BEFORE_SETS = Set.of("in", "exists", "any", "some", "all");

  private SubquerySketch() {}

  /** Whether it is a join that fans out under IN or EXISTS, or a costly aggregate for each row. */
  static boolean mayGain(Block block, JoinSketch join, Tokens tokens) {
    if (!block.mayBeCorrelated()) {
      return false;
    }
    String before = tokens.get(block.id() - 2).key();
    if (BEFORE_SETS.contains(before)) {
      return !join.keysRuleOutFanOut();
    }
    Expr where = block.select().where();
    // One that indexes answer is quick, unless it runs a subquery of its own each time.
    return (block.aggregates() || before.equals("from"))
        && join.isCorrelated()
        && (join.foundByIndex().size() < join.ranges.size()
            || (where != null && where.contains(Expr.Subquery.class::isInstance)));
  }

  /**
   * Restricts each grouped subquery of a block to the keys of the few rows that it is joined to,
   * and says whether an index then spares one of them a scan.
   */
  static boolean passKeys(JoinSketch outer, Map<Block, JoinSketch> sketches) {
    boolean gains = false;
    Set<Integer> few = outer.foundByIndex();
    for (int range = 0; range < outer.ranges.size(); range++) {
      if (outer.ranges.get(range).item() instanceof FromItem.Derived derived && !derived.shared()) {
        Block block = derived.query().onlyBlock().orElse(null);
        JoinSketch inner = sketches.get(block);
        if (block != null && inner != null && !block.select().groupBy().isEmpty()) {
          int found = inner.foundByIndex().size();
          restrict(inner, block.select(), outer.columnsTiedTo(range, few));
          gains |= inner.foundByIndex().size() > found;
        }
      }
    }
    return gains;
  }

  private static void restrict(JoinSketch inner, Select select, List<String> labels) {
    for (Select.Item item : select.items()) {
      if (item instanceof Select.Value value
          && value.expression() instanceof Expr.Name name
          && labels.contains(value.alias() == null ? name.column() : value.alias())) {
        inner.restrict(name);
      }
    }
  }
}
