package io.connex.sql.bind;

import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Takes conditions apart, into forms that are true for the same rows. */
public final class Predicates {
  private Predicates() {}

  /** The same predicate in terms of AND, OR, NOT and simple comparisons, where it has one. */
  public static Expr spellOut(Expr expr) {
    if (expr.is(SqlOperator.BETWEEN) && expr.operand(0).standsAlone()) {
      return SqlOperator.AND.of(
          SqlOperator.GREATER_OR_EQUAL.of(expr.operand(0), expr.operand(1)),
          SqlOperator.LESS_OR_EQUAL.of(expr.operand(0), expr.operand(2)));
    }
    if (expr.is(SqlOperator.NOT_BETWEEN, SqlOperator.DISTINCT)) {
      return SqlOperator.NOT.of(
          (expr.is(SqlOperator.DISTINCT) ? SqlOperator.NOT_DISTINCT : SqlOperator.BETWEEN)
              .of(expr.operands()));
    }
    if (expr.is(SqlOperator.EQUAL)
        && expr.operands().stream().allMatch(side -> side.is(SqlOperator.ROWS))) {
      List<Expr> equalities = new ArrayList<>();
      for (Expr left : expr.operand(0).operands()) {
        equalities.add(SqlOperator.EQUAL.of(left, expr.operand(1).operand(equalities.size())));
      }
      return SqlOperator.AND.of(equalities);
    }
    return expr;
  }

  /** Conditions that are all true exactly when this one is. Those over one table are kept whole. */
  public static List<Expr> conjuncts(Expr condition) {
    boolean joins = Sources.of(condition).size() > 1;
    Expr expr = joins ? nullSafeEquality(spellOut(condition)) : condition;
    if (expr.is(SqlOperator.AND)) {
      return conjuncts(expr.operands());
    }
    List<Expr> conjuncts = new ArrayList<>();
    if (joins && expr.is(SqlOperator.OR)) {
      // What every alternative demands, such as a join key, is demanded outright.
      conjuncts.addAll(conjuncts(expr.operand(0)));
      expr.operands().stream().skip(1).forEach(other -> conjuncts.retainAll(conjuncts(other)));
    }
    conjuncts.add(expr);
    return conjuncts;
  }

  public static List<Expr> conjuncts(List<Expr> conditions) {
    return conditions.stream().flatMap(condition -> conjuncts(condition).stream()).toList();
  }

  /** {@code a = b OR (a IS NULL AND b IS NULL)} is true exactly when a and b are not distinct. */
  private static Expr nullSafeEquality(Expr expr) {
    for (int first = 0;
        first < 2 && expr.is(SqlOperator.OR) && expr.operands().size() == 2;
        first++) {
      List<Expr> sides = expr.operand(first).operands();
      Expr nulls = expr.operand(1 - first);
      if (expr.operand(first).is(SqlOperator.EQUAL)
          && sides.stream().allMatch(Expr::standsAlone)
          && nulls.is(SqlOperator.AND)
          && nulls.operands().size() == 2
          && sides.stream()
              .map(SqlOperator.IS_NULL::of)
              .collect(Collectors.toSet())
              .equals(Set.copyOf(nulls.operands()))) {
        return SqlOperator.NOT_DISTINCT.of(sides);
      }
    }
    return expr;
  }
}
