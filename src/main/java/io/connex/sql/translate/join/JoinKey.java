package io.connex.sql.translate.join;

import io.connex.algebra.Declined;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.scalar.FetchCollector;
import io.connex.sql.translate.scalar.SqlCasts;
import io.connex.sql.translate.scalar.SqlCasts.Typed;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.Semantics;
import java.util.Collections;
import java.util.Optional;

/**
 * An equality between expressions over different tables.
 *
 * @param nullsMatch whether it was written IS NOT DISTINCT FROM
 */
public record JoinKey(Expr left, Expr right, boolean nullsMatch) {

  public static Optional<JoinKey> of(Expr condition) {
    boolean nullsMatch = condition.is(SqlOperator.NOT_DISTINCT);
    if (!nullsMatch && !condition.is(SqlOperator.EQUAL)) {
      return Optional.empty();
    }
    boolean sidesAreValues =
        condition.operands().stream()
            .allMatch(side -> side.standsAlone() && !Sources.of(side).isEmpty());
    JoinKey key = new JoinKey(condition.operand(0), condition.operand(1), nullsMatch);
    return sidesAreValues && Collections.disjoint(Sources.of(key.left), Sources.of(key.right))
        ? Optional.of(key)
        : Optional.empty();
  }

  public JoinKey flip() {
    return new JoinKey(right, left, nullsMatch);
  }

  /** The left side as it is compared; the right is that of the flipped key. */
  Typed side(TranslationContext context) {
    ColumnType own = context.sources.typeOf(left);
    ColumnType other = context.sources.typeOf(right);
    Optional<Typed> key = SqlCasts.keyOf(left, own, context.semantics);
    if (key.isPresent()
        && own.kind() == other.kind()
        && own.collation().equals(other.collation())) {
      return key.get();
    }
    ColumnType type =
        context
            .semantics
            .comparison(own, other)
            .map(Semantics.Comparison::left)
            .orElseThrow(
                () ->
                    new Declined(
                        "equality in memory may differ from the database's", own + " = " + other));
    return new Typed(SqlCasts.convert(left, type, context), type);
  }

  /**
   * Drops the rows in which the left side, held in a column, is NULL. Others without a partner may
   * go too.
   */
  void dropNulls(Variable column, JoinGraph graph, FetchCollector scans) {
    if (!nullsMatch) {
      graph.require(Scalar.isNotNull(Scalar.of(column)));
      if (left instanceof Expr.Field field && graph.canFilterFetch(field.source())) {
        scans.mayDropNulls(field);
        if (right instanceof Expr.Field partner) {
          scans.mayReduce(field, partner);
        }
      }
    }
  }
}
