package io.connex.sql.rewrite;

import io.connex.sql.bind.BlockScope;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Predicates;
import io.connex.sql.bind.Source;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The conditions that each row of a block meets, from which its subqueries learn the keys that can
 * matter.
 *
 * @param required bound, and without those that have a subquery
 */
record OuterFilters(EditedBlock block, List<Expr> required) {
  private static final String ALIAS = "cx_outer";

  static OuterFilters of(EditedBlock block, BlockScope scope) {
    List<Expr> conditions = new ArrayList<>();
    joinsOfEveryRow(scope.rows())
        .filter(JoinTree.Inner.class::isInstance)
        .forEach(join -> conditions.addAll(join.conditions()));
    Expr where = block.select().where();
    for (Expr condition : where == null ? List.<Expr>of() : Predicates.conjuncts(where)) {
      if (!condition.contains(Expr.Subquery.class::isInstance)) {
        conditions.add(scope.meaningOf(condition).bound());
      }
    }
    return new OuterFilters(
        block,
        Predicates.conjuncts(conditions).stream()
            .filter(condition -> !condition.contains(Expr.Subquery.class::isInstance))
            .toList());
  }

  /** The parts of a tree that no outer join pads. */
  static Stream<JoinTree> joinsOfEveryRow(JoinTree tree) {
    List<JoinTree> parts =
        tree instanceof JoinTree.Outer outer
            ? List.of(outer.preserved())
            : tree instanceof JoinTree.Inner ? tree.parts() : List.of();
    return Stream.concat(Stream.of(tree), parts.stream().flatMap(OuterFilters::joinsOfEveryRow));
  }

  /**
   * A subquery for the values that a column can have in the block's rows, if its table is filtered.
   * It reads the table again, so that must give the same rows: a view or the clock might not.
   */
  Optional<SqlText> valuesOf(Expr column) {
    if (!(column instanceof Expr.Field field)) {
      return Optional.empty();
    }
    Source source = block.binder().sources().get(field.source());
    List<SqlText> filters =
        required.stream()
            .filter(condition -> Sources.of(condition).equals(Set.of(field.source())))
            .map(condition -> print(condition, source))
            .filter(filter -> !filter.mayReadClock())
            .toList();
    if (filters.isEmpty()
        || !(source.item() instanceof FromItem.Table table)
        || !block.isOwnTable(table)
        || !block.binder().catalog().isStored(table.name())) {
      return Optional.empty();
    }
    return Optional.of(
        SqlText.of(
            "(SELECT ",
            print(field, source),
            " FROM ",
            source.as(ALIAS),
            " WHERE ",
            SqlText.join(" AND ", filters),
            ")"));
  }

  private SqlText print(Expr expr, Source source) {
    return block
        .binder()
        .sources()
        .print(
            expr,
            part -> part instanceof Expr.Field field ? source.column(ALIAS, field.column()) : null);
  }
}
