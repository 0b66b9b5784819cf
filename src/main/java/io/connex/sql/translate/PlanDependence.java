package io.connex.sql.translate;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlType;
import io.connex.catalog.TypeKind;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.syntax.Expr;
import java.util.Collections;
import java.util.List;

/**
 * Declines a block whose answer would change with the plan that the database picks for it. MariaDB
 * keeps digits beyond an average's scale, and drops them when it stores the average in a temporary
 * table. Such a table can also change the type of a MIN or MAX.
 */
final class PlanDependence {
  private static final String REASON = "an aggregate's type or digits depend on the plan";

  private final Binder binder;

  private PlanDependence(Binder binder) {
    this.binder = binder;
  }

  static void check(BoundBlock block, boolean outermost, List<Expr> aggregates, Binder binder) {
    if (!binder.syntax().has(SyntaxRule.MERGED_SUBQUERIES)) {
      return;
    }
    PlanDependence dependence = new PlanDependence(binder);
    for (Expr aggregate : aggregates) {
      SqlType type = binder.sources().typeOf(aggregate);
      if (type.kind() == TypeKind.OTHER && (!outermost || isExtreme(aggregate))) {
        throw Declined.whole(REASON, type.name());
      }
    }
    if (dependence.mayStoreGroups(block)
        && block.results().stream().anyMatch(dependence::readsHiddenDigits)) {
      throw Declined.whole(REASON, "a computation on AVG, with sorting, DISTINCT or a window");
    }
  }

  private static boolean isExtreme(Expr aggregate) {
    return aggregate.shape().matches("(?s)(min|max)\\(.*");
  }

  /** Groups that come out in the order asked for are sent as they are made. */
  private boolean mayStoreGroups(BoundBlock block) {
    if (block.results().stream()
        .anyMatch(part -> part.contains(binder.functions()::seesOtherRows))) {
      return true;
    }
    if (block.groupingSets().isEmpty()) {
      return false;
    }
    List<Expr> keys = block.groupingSets().get(0);
    List<Expr> order =
        block.orderBy().stream()
            .map(BoundBlock.Ordering::expression)
            .filter(key -> !key.equals(Shapes.NULL))
            .toList();
    return block.distinct() || Collections.indexOfSubList(keys, order) != 0;
  }

  private boolean readsHiddenDigits(Expr expr) {
    List<Expr> operands = expr.operands();
    return (operands.stream().anyMatch(this::isAverage) && !ignoresHiddenDigits(expr))
        || operands.stream().anyMatch(this::readsHiddenDigits);
  }

  private boolean isAverage(Expr expr) {
    return isCoalesce(expr)
        ? expr.operands().stream().anyMatch(this::isAverage)
        : expr.shape().startsWith("avg(")
            && binder.functions().isAggregate(expr)
            && binder.sources().typeOf(expr).kind() != TypeKind.FLOAT;
  }

  /** A comparison with an exact number rounds the average to its scale first. */
  private static boolean ignoresHiddenDigits(Expr expr) {
    return isCoalesce(expr)
        || expr.shape().matches("# is (not )?null")
        || (Shapes.COMPARISONS.contains(expr.shape())
            && expr.operands().stream().anyMatch(side -> Shapes.number(side).isPresent()));
  }

  private static boolean isCoalesce(Expr expr) {
    return expr.shape().matches("(coalesce|ifnull)\\(.*");
  }
}
