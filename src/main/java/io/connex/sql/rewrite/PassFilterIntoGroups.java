package io.connex.sql.rewrite;

import io.connex.sql.bind.BlockScope;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Predicates;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Has a grouped subquery make only the groups that the filtered table beside it can meet.
 *
 * <p>Before: {@code p LEFT JOIN (SELECT k, COUNT(*) FROM c GROUP BY k) g ON g.k = p.id WHERE f(p)}.
 * After: the same, with {@code WHERE k IN (SELECT id FROM p WHERE f(p))} in the subquery.
 */
final class PassFilterIntoGroups implements StatementRule {
  @Override
  public void apply(EditedBlock outer) {
    if (!(outer.select().from() instanceof FromItem.Join join)
        || !hasGroupedSubquery(join)
        || !outer.standsAlone()) {
      return;
    }
    BlockScope scope = outer.bindFrom();
    OuterFilters filters = OuterFilters.of(outer, scope);
    Map<EditedBlock, List<SqlText>> passed = new LinkedHashMap<>();
    for (int source : scope.rows().sources()) {
      EditedBlock inner = groupedBlockOf(source, outer).orElse(null);
      if (inner != null) {
        for (Expr condition : conditionsOn(source, scope.rows(), filters)) {
          filterFrom(condition, source, inner, filters)
              .ifPresent(f -> passed.computeIfAbsent(inner, none -> new ArrayList<>()).add(f));
        }
      }
    }
    passed.forEach(PassFilterIntoGroups::addFilters);
  }

  private static boolean hasGroupedSubquery(FromItem item) {
    return item instanceof FromItem.Join join
        ? hasGroupedSubquery(join.left()) || hasGroupedSubquery(join.right())
        : item instanceof FromItem.Derived derived
            && derived.query().onlyBlock().filter(Block::aggregates).isPresent();
  }

  /** The block of a source whose groups do not depend on each other, and that has no other use. */
  private static Optional<EditedBlock> groupedBlockOf(int source, EditedBlock outer) {
    if (!(outer.binder().sources().get(source).item() instanceof FromItem.Derived derived)
        || derived.shared()
        || !outer.isOwnTable(derived)) {
      return Optional.empty();
    }
    return outer
        .blockOf(derived.query())
        .filter(inner -> inner.block().aggregates() && !inner.block().mayBeCorrelated())
        .filter(inner -> !inner.comparesRows() && inner.select().limit().isEmpty())
        .filter(inner -> inner.values().size() == inner.select().items().size())
        .filter(inner -> !inner.select().groupBy().isEmpty());
  }

  /** The conditions that a row of the source must meet to be of any use. */
  private static List<Expr> conditionsOn(int source, JoinTree rows, OuterFilters filters) {
    List<Expr> conditions = new ArrayList<>(filters.required());
    OuterFilters.joinsOfEveryRow(rows)
        .filter(
            join ->
                join instanceof JoinTree.Outer left
                    && left.optional().equals(new JoinTree.Leaf(source)))
        .forEach(join -> conditions.addAll(Predicates.conjuncts(join.conditions())));
    return conditions;
  }

  private static Optional<SqlText> filterFrom(
      Expr condition, int source, EditedBlock inner, OuterFilters filters) {
    Sources sources = inner.binder().sources();
    for (int side = 0; side < 2 && condition.is(SqlOperator.EQUAL); side++) {
      Expr other = condition.operand(1 - side);
      if (condition.operand(side) instanceof Expr.Field key && key.source() == source) {
        Optional<SqlText> values = filters.valuesOf(other);
        if (values.isPresent()
            && isGroupKey(key.column(), inner)
            && CorrelatedRows.meetsWholeGroups(key, other, sources)) {
          SqlText column = inner.editor().copy(inner.values().get(key.column()));
          return Optional.of(SqlText.of(column, " IN ", values.get()));
        }
      }
    }
    return Optional.empty();
  }

  /** Whether an output is a column by which the block groups, with no other grouping set. */
  private static boolean isGroupKey(int output, EditedBlock inner) {
    if (!(inner.values().get(output) instanceof Expr.Name)) {
      return false;
    }
    return inner
        .binder()
        .tryBind(inner.block())
        .filter(bound -> bound.groupingSets().size() == 1)
        .filter(
            bound -> bound.groupingSets().get(0).contains(bound.outputs().get(output).expression()))
        .isPresent();
  }

  private static void addFilters(EditedBlock inner, List<SqlText> filters) {
    StatementEditor editor = inner.editor();
    int select = inner.block().id();
    editor.replace(new Span(select, select + 1), StatementEditor.NEW_SELECT);
    boolean filtered = inner.select().where() != null;
    if (filtered) {
      editor.insertAfter(inner.spans().find("where"), "(");
    }
    editor.insertBefore(
        inner.spans().find("group"),
        filtered ? ") AND " : "WHERE ",
        SqlText.join(" AND ", filters));
  }
}
