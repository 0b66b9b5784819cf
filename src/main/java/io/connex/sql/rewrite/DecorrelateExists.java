package io.connex.sql.rewrite;

import io.connex.sql.bind.BlockScope;
import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes a join under EXISTS in WHERE a DISTINCT block of the keys that tie it to the outer row.
 *
 * <p>Before: {@code EXISTS (SELECT 1 FROM a JOIN b ON … WHERE a.k = o.k)}. After: {@code EXISTS
 * (SELECT 1 FROM (SELECT DISTINCT a.k FROM a JOIN b ON …) s WHERE s.k = o.k)}.
 */
final class DecorrelateExists implements StatementRule {
  @Override
  public void apply(EditedBlock outer) {
    List<EditedBlock> joins =
        EditedBlock.subqueriesIn(Stream.ofNullable(outer.select().where())).stream()
            .flatMap(subquery -> outer.blockOf(subquery.query()).stream())
            .filter(inner -> inner.follows("exists") && inner.isPlain())
            .filter(inner -> inner.select().from() instanceof FromItem.Join)
            // Anything more might fail, or aggregate the outer rows.
            .filter(inner -> inner.values().stream().allMatch(DecorrelateExists::isAtom))
            .toList();
    if (joins.isEmpty() || !outer.standsAlone()) {
      return;
    }
    BlockScope scope = outer.bindFrom();
    OuterFilters filters = OuterFilters.of(outer, scope);
    for (EditedBlock inner : joins) {
      CorrelatedRows.of(inner, scope).ifPresent(rows -> replace(inner, rows, filters));
    }
  }

  private static boolean isAtom(Expr value) {
    return value.operands().isEmpty() && !(value instanceof Expr.Subquery);
  }

  private static void replace(EditedBlock inner, CorrelatedRows rows, OuterFilters filters) {
    String alias = inner.editor().newAlias();
    inner
        .editor()
        .replace(
            inner.block().span(),
            "SELECT 1 FROM (",
            StatementEditor.NEW_SELECT,
            " DISTINCT ",
            CorrelatedRows.labelled(rows.innerKeys()),
            rows.clauses(filters),
            ") " + alias + " WHERE ",
            rows.tie(alias));
  }
}
