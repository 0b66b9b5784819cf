package io.connex.sql.rewrite;

import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.Portability;
import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.stream.Stream;

/**
 * Makes a join under IN, ANY or ALL in WHERE a DISTINCT block, since repeats count for nothing
 * there.
 *
 * <p>Before: {@code k IN (SELECT a.k FROM a JOIN b ON …)}. After: {@code k IN (SELECT DISTINCT a.k
 * FROM a JOIN b ON …)}.
 */
final class DeduplicateInSubquery implements StatementRule {
  @Override
  public void apply(EditedBlock outer) {
    Stream.ofNullable(outer.select().where())
        .flatMap(DeduplicateInSubquery::setsIn)
        .flatMap(subquery -> outer.blockOf(subquery.query()).stream())
        .filter(inner -> !inner.block().aggregates() && inner.isPlain())
        .filter(inner -> inner.select().from() instanceof FromItem.Join)
        .filter(DeduplicateInSubquery::standsAloneWithKeys)
        .forEach(DeduplicateInSubquery::addDistinct);
  }

  /** The subqueries in whose rows a condition looks for a value. */
  private static Stream<Expr.Subquery> setsIn(Expr condition) {
    if (condition.is(SqlOperator.AND, SqlOperator.OR, SqlOperator.NOT)) {
      return condition.operands().stream().flatMap(DeduplicateInSubquery::setsIn);
    }
    Expr set = condition.is(SqlOperator.IN_SUBQUERY) ? condition.operand(1) : null;
    if (condition.is(SqlOperator.COMPARISONS)
        && condition.operand(1).is(SqlOperator.ANY, SqlOperator.SOME, SqlOperator.ALL)) {
      set = condition.operand(1).operand(0);
    }
    return set instanceof Expr.Subquery subquery ? Stream.of(subquery) : Stream.empty();
  }

  private static boolean standsAloneWithKeys(EditedBlock inner) {
    BoundBlock bound = inner.binder().tryBind(inner.block()).orElse(null);
    return bound != null
        && bound.results().stream()
            .allMatch(
                key ->
                    Portability.isPortable(key)
                        && inner.binder().sources().typeOf(key).comparable());
  }

  private static void addDistinct(EditedBlock inner) {
    Span head = new Span(inner.block().id(), inner.spans().items().get(0).from());
    inner.editor().replace(head, StatementEditor.NEW_SELECT, " DISTINCT");
  }
}
