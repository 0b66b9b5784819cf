package io.connex.sql.translate.aggregate;

import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Source;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Choice;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A table that is joined by its primary key to the groups of a block that took that key from the
 * same table. Each group finds the row that it came from, so the join need not be made.
 *
 * <p>Before: {@code SELECT n, SUM(t.x) FROM (SELECT DISTINCT n, t.id FROM J) k JOIN t USING (id)}.
 * After: {@code SELECT n, SUM(x) FROM (SELECT DISTINCT n, t.id, t.x FROM J) k}.
 *
 * @param outer its source beside the groups
 * @param inner its source inside their block
 */
record JoinedBackTable(int outer, int inner) {
  /**
   * The table, if some of the conditions join it so.
   *
   * @param exactly whether there must be no other condition, as in the ON of an outer join
   */
  static Optional<JoinedBackTable> of(
      int table, int groups, BoundBlock block, List<Expr> on, boolean exactly, Sources sources) {
    List<Expr.Field> key = sources.primaryKeyOf(table);
    if (key.isEmpty() || !key.stream().allMatch(column -> sources.typeOf(column).comparable())) {
      return Optional.empty();
    }
    return block.rows().sources().stream()
        .filter(inner -> isSameTable(sources.get(inner), sources.get(table)))
        .map(inner -> new JoinedBackTable(table, inner))
        .filter(
            twin -> {
              List<Expr> tied = on.stream().map(c -> twin.tiedBy(c, groups, block)).toList();
              return tied.containsAll(key) && (!exactly || Set.<Expr>copyOf(key).containsAll(tied));
            })
        .findFirst();
  }

  private static boolean isSameTable(Source one, Source other) {
    return one.item() instanceof FromItem.Table first
        && other.item() instanceof FromItem.Table second
        && first.name().equals(second.name())
        && !one.renamed();
  }

  /** The column that a condition equates with its own copy among the groups; else the condition. */
  private Expr tiedBy(Expr condition, int groups, BoundBlock block) {
    for (int side = 0; side < 2 && condition.is(SqlOperator.EQUAL); side++) {
      if (condition.operand(side) instanceof Expr.Field column
          && column.source() == outer
          && condition.operand(1 - side) instanceof Expr.Field copy
          && copy.source() == groups
          && block.outputs().get(copy.column()).expression().equals(inside(column))) {
        return column;
      }
    }
    return SqlOperator.NOT.of(condition);
  }

  Expr inside(Expr.Field column) {
    return new Expr.Field(inner, column.column());
  }

  /**
   * The columns by which the inner table is joined. Its key determines them, so they split no group
   * that counts. With them among the keys, the table is summed before it meets the other keys.
   *
   * @param results those of the block around the groups
   */
  List<Expr> joinColumns(JoinTree rows, List<Expr> results, Binder binder) {
    List<Expr> columns = new ArrayList<>();
    rows.parts().forEach(part -> columns.addAll(joinColumns(part, results, binder)));
    boolean padded =
        rows instanceof JoinTree.Outer join && join.optional().sources().contains(inner);
    if (padded && !ignoreRowsOfNulls(results, binder)) {
      return columns;
    }
    Sources sources = binder.sources();
    for (Expr condition : rows.conditions()) {
      for (int side = 0; side < 2 && condition.is(SqlOperator.EQUAL); side++) {
        if (condition.operand(side) instanceof Expr.Field own
            && own.source() == inner
            && condition.operand(1 - side) instanceof Expr.Field other
            && other.source() != inner
            && sources.typeOf(own).comparable()
            && sources.typeOf(own).equals(sources.typeOf(other))) {
          // An outer join's key is the preserved side's, which does split the rows of NULLs.
          columns.add(padded ? other : own);
        }
      }
    }
    return columns;
  }

  private boolean ignoreRowsOfNulls(List<Expr> results, Binder binder) {
    Set<Expr> arguments = new HashSet<>();
    for (Expr part : results.stream().flatMap(Expr::walk).toList()) {
      if (binder.functions().isAggregate(part)) {
        List<Expr> own = ((Call) part).operandsIn(Call.Role.ARGUMENT);
        if (!part.calls("count", "sum", "avg", "min", "max") || own.size() != 1) {
          return false;
        }
        arguments.addAll(own);
      }
    }
    return arguments.stream().allMatch(this::isNullWithRow);
  }

  private boolean isNullWithRow(Expr value) {
    if (value.is(SqlOperator.ARITHMETIC)) {
      return value.operands().stream().anyMatch(this::isNullWithRow);
    }
    Choice choice = value instanceof Expr.Case ? Choice.of(value).orElse(null) : null;
    if (choice != null) {
      return isNullWithRow(choice.otherwise())
          && choice.branches().stream().allMatch(branch -> isNullWithRow(branch.result()));
    }
    return value.equals(Literal.NULL)
        || (value instanceof Expr.Field field && field.source() == outer);
  }
}
