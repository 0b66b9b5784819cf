package io.connex.sql.bind;

import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Select;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the aggregates in a subquery without FROM that belong to the outermost block, as in {@code
 * SELECT (SELECT SUM(e) FROM (SELECT UNNEST(array_agg(DISTINCT t.x)) e) u) FROM t}. The subquery
 * then reads each such call as a whole, like a column of that block.
 */
final class OuterAggregates {
  private OuterAggregates() {}

  /** Whether all the aggregates of a block that has been bound are such, and are now noted so. */
  static boolean lift(Block block, Scope boundary, Binder binder) {
    Select select = block.select();
    if (!binder.isPostgres() || block.isValues() || !isListAlone(select)) {
      return false;
    }
    List<Expr> parts =
        select.items().stream()
            .filter(Select.Value.class::isInstance)
            .flatMap(item -> ((Select.Value) item).expression().walk())
            .filter(part -> binder.functions().isAggregate(part) || FunctionKinds.isGrouping(part))
            .toList();
    Map<Span, Expr> calls = new LinkedHashMap<>();
    for (Expr part : parts) {
      List<Span> names =
          part.walk().filter(Expr.Name.class::isInstance).map(n -> ((Expr.Name) n).span()).toList();
      Span span = names.isEmpty() ? null : block.callAround(names.get(0), ((Call) part).name());
      if (span == null
          || FunctionKinds.isGrouping(part)
          || part.contains(Expr.Subquery.class::isInstance)
          || !boundary.foundOutermost(names)) {
        return false;
      }
      calls.put(span, binder.bind(part, boundary));
    }
    calls.forEach(boundary::escapeAsOne);
    return true;
  }

  private static boolean isListAlone(Select select) {
    return select.from() == null
        && select.where() == null
        && select.groupBy().isEmpty()
        && select.having() == null
        && select.windows() == null
        && select.distinctOn().isEmpty()
        && select.orderBy().isEmpty();
  }
}
