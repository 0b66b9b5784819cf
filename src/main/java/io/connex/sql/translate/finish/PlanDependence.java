package io.connex.sql.translate.finish;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Choice;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Declines a block whose answer would change with the plan that the database picks for it. MariaDB
 * keeps digits beyond an average's scale: nine where a decimal is wanted, all that a double has
 * where one is wanted, and none once it has stored the average in a temporary table. Such a table
 * can also change the type of a MIN or MAX.
 */
public final class PlanDependence {
  private static final String REASON = "an aggregate's type or digits are the plan's choice";

  private static final Set<SqlOperator> DECIMAL_OPERATORS =
      Set.of(
          SqlOperator.DIVIDE,
          SqlOperator.BETWEEN,
          SqlOperator.NOT_BETWEEN,
          SqlOperator.IN_LIST,
          SqlOperator.NOT_IN_LIST);

  private final Binder binder;
  private final boolean mayBeStored;

  private PlanDependence(Binder binder, BoundBlock block, boolean regrouped) {
    this.binder = binder;
    this.mayBeStored = regrouped || mayStoreGroups(block, binder.functions());
  }

  public static void check(
      BoundBlock block,
      boolean outermost,
      List<Expr> aggregates,
      boolean regrouped,
      Binder binder) {
    if (!binder.syntax().has(SyntaxRule.MERGED_SUBQUERIES)) {
      return;
    }
    for (Expr aggregate : aggregates) {
      ColumnType type = binder.sources().typeOf(aggregate);
      boolean isExtreme = aggregate.calls("min", "max");
      if (type.kind() == Kind.OTHER && (!outermost || isExtreme)) {
        throw Declined.whole(REASON, binder.sources().describe(aggregate));
      }
    }
    PlanDependence dependence = new PlanDependence(binder, block, regrouped);
    for (Expr part : block.results().stream().flatMap(Expr::walk).toList()) {
      if (part.operands().stream().anyMatch(dependence::isAverage) && !dependence.isSettled(part)) {
        throw Declined.whole(REASON, binder.sources().describe(part));
      }
    }
  }

  /** Groups that come out in the order asked for are sent as they are made. */
  private static boolean mayStoreGroups(BoundBlock block, FunctionKinds functions) {
    if (block.seesOtherRows(functions)) {
      return true;
    }
    if (block.groupingSets().isEmpty()) {
      return false;
    }
    List<Expr> order =
        block.orderBy().stream()
            .map(BoundBlock.Ordering::expression)
            .filter(key -> !key.equals(Literal.NULL))
            .toList();
    return block.distinct() || Collections.indexOfSubList(block.groupingSets().get(0), order) != 0;
  }

  /** Whether an operation on an average has one value under every plan. */
  private boolean isSettled(Expr operation) {
    List<Expr> operands = operation.operands();
    if (operation.is(SqlOperator.COMPARISONS)) {
      // Both sides are rounded to their scales first.
      return operands.stream().anyMatch(this::isPlainNumber);
    }
    return isAverage(operation)
        || operation.is(SqlOperator.IS_NULL, SqlOperator.IS_NOT_NULL)
        || (!mayBeStored && isDecimal(operation));
  }

  /** An exact AVG, perhaps with a default that leaves its scale alone. */
  private boolean isAverage(Expr expr) {
    if (Call.isPlain(expr, "coalesce", "ifnull") && expr.operands().size() == 2) {
      return isAverage(expr.operand(0)) && Literal.isInteger(expr.operand(1), Integer.MAX_VALUE);
    }
    return expr.calls("avg")
        && binder.functions().isAggregate(expr)
        && binder.sources().typeOf(expr).kind() != Kind.FLOAT;
  }

  /** Whether it is computed without floating point. */
  private boolean isDecimal(Expr expr) {
    if (expr.is(SqlOperator.ARITHMETIC)
        || expr.is(DECIMAL_OPERATORS)
        || (expr instanceof Expr.Cast cast && cast.type().startsWith("decimal"))
        || Call.isPlain(expr, "abs", "round", "truncate", "floor", "ceil", "ceiling")
        || Call.isPlain(expr, "coalesce", "ifnull")) {
      return expr.operands().stream().allMatch(this::isDecimal);
    }
    if (expr instanceof Expr.Case choice && !choice.simple()) {
      return Choice.of(choice).orElseThrow().results().stream().allMatch(this::isDecimal);
    }
    return isAverage(expr) || isPlainNumber(expr) || expr.equals(Literal.NULL);
  }

  /** An exact number without hidden digits. */
  private boolean isPlainNumber(Expr expr) {
    if (expr.is(SqlOperator.ARITHMETIC)) {
      return expr.operands().stream().allMatch(this::isPlainNumber);
    }
    if (expr instanceof Expr.Field || binder.functions().isAggregate(expr)) {
      return !isAverage(expr) && binder.sources().typeOf(expr).kind().isExact();
    }
    return Literal.number(expr).isPresent();
  }
}
