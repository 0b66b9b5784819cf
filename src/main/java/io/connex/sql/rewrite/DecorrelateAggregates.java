package io.connex.sql.rewrite;

import io.connex.sql.bind.BlockScope;
import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Computes a scalar or LATERAL aggregate subquery for all outer rows at once, where equalities tie
 * it to them.
 *
 * <p>Before: {@code SELECT (SELECT COUNT(*) FROM c WHERE c.k = p.id) FROM p}. After: {@code SELECT
 * COALESCE(g.n, 0) FROM p LEFT JOIN (SELECT k, COUNT(*) n FROM c GROUP BY k) g ON g.k = p.id}.
 */
final class DecorrelateAggregates implements StatementRule {
  @Override
  public void apply(EditedBlock outer) {
    List<EditedBlock> candidates =
        Stream.concat(laterals(outer), scalars(outer)).filter(AggregateSubquery::hasShape).toList();
    if (candidates.isEmpty() || !outer.standsAlone()) {
      return;
    }
    BlockScope scope = outer.bindFrom();
    List<AggregateSubquery> subqueries =
        candidates.stream().flatMap(inner -> AggregateSubquery.of(inner, scope).stream()).toList();
    if (subqueries.isEmpty()) {
      return;
    }
    OuterFilters filters = OuterFilters.of(outer, scope);
    Map<JoinedGroups, Integer> joins = new LinkedHashMap<>();
    Map<Span, SqlText> replacements = new LinkedHashMap<>();
    for (AggregateSubquery subquery : subqueries) {
      EditedBlock inner = subquery.block();
      JoinedGroups groups =
          joins.keySet().stream()
              .filter(join -> join.serves(subquery, filters))
              .findFirst()
              .orElseGet(() -> new JoinedGroups(subquery, filters));
      boolean lateral = inner.follows("lateral");
      joins.putIfAbsent(groups, lateral ? lastBeforeJoinOf(inner) : outer.spans().from().to() - 1);
      replacements.put(
          inner.block().span(), lateral ? row(subquery, groups, scope) : value(subquery, groups));
    }
    ExtraJoins.prepare(outer, scope);
    replacements.forEach(outer.editor()::replace);
    joins.forEach((join, token) -> outer.editor().insertAfter(token, join.join()));
  }

  private static Stream<EditedBlock> laterals(EditedBlock outer) {
    return Stream.ofNullable(outer.select().from())
        .flatMap(from -> from.laterals().stream())
        .flatMap(lateral -> outer.blockOf(lateral.query()).stream());
  }

  private static int lastBeforeJoinOf(EditedBlock lateral) {
    Tokens tokens = lateral.statement().tokens();
    int at = lateral.block().id() - 3;
    while (tokens.is(at, ",") || tokens.isKeyword(at, Keywords.JOIN_WORDS)) {
      at--;
    }
    return at;
  }

  private static Stream<EditedBlock> scalars(EditedBlock outer) {
    return EditedBlock.subqueriesIn(evaluatedForEachRow(outer)).stream()
        .flatMap(subquery -> outer.blockOf(subquery.query()).stream())
        .filter(inner -> !inner.follows("in", "exists", "any", "some", "all", "array", "unique"))
        .filter(inner -> inner.select().items().size() == 1);
  }

  /** The expressions that could read another table of the FROM clause as they stand. */
  private static Stream<Expr> evaluatedForEachRow(EditedBlock outer) {
    Stream<Expr> where = Stream.ofNullable(outer.select().where());
    if (outer.groups()) {
      return Stream.concat(
          where,
          mustMatch(outer)
              ? Stream.empty()
              : outer.results().stream()
                  .flatMap(Expr::walk)
                  .filter(outer.binder().functions()::isAggregate));
    }
    return mustMatch(outer) ? where : Stream.concat(where, outer.results().stream());
  }

  /** Under DISTINCT a subquery in ORDER BY must still be the same as one in the select list. */
  private static boolean mustMatch(EditedBlock outer) {
    return (outer.select().distinct() || !outer.select().distinctOn().isEmpty())
        && outer.results().stream()
            .skip(outer.values().size())
            .anyMatch(key -> key.contains(Expr.Subquery.class::isInstance));
  }

  private static SqlText value(AggregateSubquery subquery, JoinedGroups groups) {
    SqlText value = groups.valueOf(subquery.block().values().get(0));
    return groups
        .conditionOf(subquery)
        .map(condition -> SqlText.of("CASE WHEN ", condition, " THEN ", value, " END"))
        .orElse(value);
  }

  /** A LATERAL subquery stays where it is, but reads no table any more. */
  private static SqlText row(AggregateSubquery subquery, JoinedGroups groups, BlockScope scope) {
    EditedBlock inner = subquery.block();
    List<String> labels =
        scope.rows().sources().stream()
            .map(inner.binder().sources()::get)
            .filter(
                source ->
                    source.item() instanceof FromItem.Derived derived
                        && derived.query().blocks().contains(inner.block()))
            .findFirst()
            .orElseThrow()
            .columns();
    List<SqlText> items = new ArrayList<>();
    for (Expr value : inner.values()) {
      String label = inner.binder().syntax().quote(labels.get(items.size()));
      items.add(SqlText.of(groups.valueOf(value), " AS " + label));
    }
    return SqlText.of(
        "SELECT ",
        SqlText.join(", ", items),
        groups.conditionOf(subquery).map(row -> SqlText.of(" WHERE ", row)).orElse(SqlText.EMPTY));
  }
}
