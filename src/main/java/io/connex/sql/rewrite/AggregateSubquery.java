package io.connex.sql.rewrite;

import io.connex.sql.bind.BlockScope;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.Portability;
import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.syntax.tree.Select;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A correlated subquery that has at most one group for each outer row, and shows only what it
 * computes from that group's aggregates.
 *
 * @param rows its own, or those of the one subquery in its FROM clause
 */
record AggregateSubquery(EditedBlock block, CorrelatedRows rows) {
  /** The aggregates that are NULL over no rows. */
  private static final Set<String> NULL_IF_EMPTY =
      Words.of(
          "sum avg min max bool_and bool_or every variance var_samp var_pop stddev stddev_samp"
              + " stddev_pop percentile_cont percentile_disc string_agg array_agg json_agg"
              + " jsonb_agg");

  /** Whether its clauses allow it, which takes no question to the database. */
  static boolean hasShape(EditedBlock block) {
    Select select = block.select();
    FunctionKinds functions = block.binder().functions();
    return block.block().aggregates()
        && !select.distinct()
        && !block.comparesRows()
        && (select.limit().isEmpty()
            || select.limit().meaning().filter(AggregateSubquery::keepsFirstRow).isPresent())
        && block.values().size() == select.items().size()
        && block.values().stream()
            .allMatch(
                value -> value.contains(functions::isAggregate) && Portability.isPortable(value))
        && block.results().stream().allMatch(result -> readsOnlyAggregates(result, functions));
  }

  private static boolean keepsFirstRow(Limit limit) {
    return limit.offset().equals(Limit.NONE.offset())
        && (limit.count() == null || limit.end().orElse(0) > 0);
  }

  private static boolean readsOnlyAggregates(Expr expr, FunctionKinds functions) {
    if (functions.isAggregate(expr)) {
      return functions.kindOf(expr) == FunctionKind.AGGREGATE
          && (expr.calls("count") || NULL_IF_EMPTY.contains(((Call) expr).name()));
    }
    return !(expr instanceof Expr.Name || expr instanceof Expr.Subquery)
        && expr.operands().stream().allMatch(operand -> readsOnlyAggregates(operand, functions));
  }

  /** A block that has the shape, if equalities tie it to the scope around it. */
  static Optional<AggregateSubquery> of(EditedBlock block, BlockScope around) {
    Select select = block.select();
    Optional<CorrelatedRows> rows =
        select.where() == null && select.from() instanceof FromItem.Derived derived
            ? wrapped(block, derived, around)
            : CorrelatedRows.of(block, around)
                .filter(own -> readsNothingOutside(block, own.scope()))
                .filter(own -> select.groupBy().stream().allMatch(key -> isTied(key, own)));
    return rows.map(found -> new AggregateSubquery(block, found));
  }

  /** The rows under {@code SELECT COUNT(*) FROM (SELECT … WHERE k = outer.k) t}. */
  private static Optional<CorrelatedRows> wrapped(
      EditedBlock block, FromItem.Derived derived, BlockScope around) {
    return block
        .blockOf(derived.query())
        .filter(inner -> inner.isPlain() && block.spans().from().from() == inner.block().id() - 1)
        .filter(inner -> block.select().groupBy().isEmpty() && derived.alias().columns().isEmpty())
        .flatMap(inner -> CorrelatedRows.of(inner, around))
        .filter(rows -> readsNothingOutside(rows.block(), rows.scope()))
        .filter(rows -> readsNothingOutside(block, around.inner(block.block())));
  }

  private static boolean readsNothingOutside(EditedBlock block, BlockScope scope) {
    return block.select().items().stream().allMatch(item -> scope.widthOf(item) > 0)
        && block.results().stream().noneMatch(result -> scope.meaningOf(result).outer());
  }

  /** Any other key could make several groups, for which a scalar subquery must fail. */
  private static boolean isTied(Expr groupKey, CorrelatedRows rows) {

    Expr bound = rows.scope().meaningOf(groupKey).bound();
    return rows.keys().stream()
        .anyMatch(key -> rows.scope().meaningOf(key.inner()).bound().equals(bound));
  }

  /** What the block is grouped by once it serves all outer rows. */
  List<SqlText> keys() {
    return isWrapper()
        ? IntStream.range(0, rows.keys().size())
            .mapToObj(key -> SqlText.of(CorrelatedRows.keyName(key)))
            .toList()
        : rows.innerKeys();
  }

  /** Its FROM and WHERE then. */
  SqlText clauses(OuterFilters filters) {
    if (!isWrapper()) {
      return rows.clauses(filters);
    }
    StatementEditor editor = block.editor();
    Span inner = rows.block().block().span();
    return SqlText.of(
        " FROM (",
        editor.copy(new Span(inner.from(), rows.block().spans().from().from() - 1)),
        ", ",
        CorrelatedRows.labelled(rows.innerKeys()),
        rows.clauses(filters),
        editor.copy(new Span(inner.to(), block.spans().from().to())));
  }

  private boolean isWrapper() {
    return !rows.block().equals(block);
  }
}
