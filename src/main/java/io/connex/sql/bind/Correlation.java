package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.QueryExpression;
import io.connex.sql.syntax.tree.Select;
import io.connex.vocabulary.SqlText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The columns of the enclosing blocks that a subquery reads. The rest of it is the database's.
 *
 * @param typed the subquery with a NULL of the same type in place of each such column
 * @param labels those of the subquery's own columns
 */
record Correlation(Expr.Subquery expression, SqlText typed, List<String> labels) {
  static Correlation of(QueryExpression query, Scope scope, Binder binder) {
    Scope boundary = new Scope(List.of(), List.of(), scope, binder.syntax());
    int firstOwnSource = binder.sources().count();
    try {
      for (Block block : query.blocks()) {
        List<Expr> results = binder.bind(block, boundary).results();
        if (!OuterAggregates.lift(block, boundary, binder)) {
          results.forEach(
              result -> requireOwnAggregates(result, firstOwnSource, binder.functions()));
        }
      }
    } catch (Declined notUnderstood) {
      if (!boundary.escaped.isEmpty()) {
        throw notUnderstood;
      }
    }
    Map<Span, SqlText> standIns = new HashMap<>();
    boundary.escaped.forEach(
        (span, column) -> standIns.put(span, binder.sources().standIn(column)));
    SqlText typed = query.textAlone(standIns);
    // The database refuses to describe it if it still reads an outer column, as in LIMIT.
    return new Correlation(
        new Expr.Subquery(
            query, List.copyOf(boundary.escaped.keySet()), List.copyOf(boundary.escaped.values())),
        typed,
        standIns.isEmpty()
            ? binder.catalog().columnsAlone(typed)
            : binder.catalog().columnsOf(typed));
  }

  /** An aggregate over outer columns alone belongs to the outer block. */
  private static void requireOwnAggregates(
      Expr result, int firstOwnSource, FunctionKinds functions) {
    if (functions.isAggregate(result) || FunctionKinds.isGrouping(result)) {
      Set<Integer> read = Sources.of(result);
      if (!read.isEmpty() && read.stream().allMatch(source -> source < firstOwnSource)) {
        throw new Declined("a subquery aggregates the rows of the query around it");
      }
    }
    // A further subquery has been checked by itself.
    if (!(result instanceof Expr.Subquery)) {
      result.operands().forEach(part -> requireOwnAggregates(part, firstOwnSource, functions));
    }
  }

  /** Whether a label may come from an outer column's name, which the column loses as it moves. */
  boolean changesLabels() {
    return !expression.references().isEmpty()
        && expression.query().blocks().stream()
            .limit(1)
            .filter(block -> !block.isValues())
            .flatMap(block -> block.select().items().stream())
            .anyMatch(this::isLabelledByOuterColumn);
  }

  private boolean isLabelledByOuterColumn(Select.Item item) {
    return item instanceof Select.Value value
        && value.alias() == null
        && value
            .expression()
            .contains(
                part ->
                    part instanceof Expr.Subquery
                        || (part instanceof Expr.Name name
                            && expression.references().stream()
                                .anyMatch(span -> span.contains(name.span()))));
  }
}
