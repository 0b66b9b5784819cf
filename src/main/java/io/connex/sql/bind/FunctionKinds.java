package io.connex.sql.bind;

import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.vocabulary.FunctionKind;
import io.connex.vocabulary.Syntax;
import java.util.Map;

/** Tells a statement's aggregates from its other calls, by the catalog's account of their names. */
public record FunctionKinds(Map<String, FunctionKind> kinds, Syntax syntax) {
  /** The standard name of a built-in aggregate. */
  public String standardName(String name) {
    if (!syntax.has(SyntaxRule.POPULATION_VARIANCE)) {
      return name;
    }
    return switch (name) {
      case "variance" -> "var_pop";
      case "stddev", "std" -> "stddev_pop";
      default -> name;
    };
  }

  public FunctionKind kindOf(Expr expr) {
    if (!(expr instanceof Call call) || call.has(Call.Clause.OVER)) {
      return FunctionKind.SCALAR;
    }
    boolean ofSeveral =
        syntax.has(SyntaxRule.SCALAR_EXTREMES)
            && Call.isPlain(call, "min", "max")
            && call.operands().size() > 1;
    return ofSeveral
        ? FunctionKind.SCALAR
        : kinds.getOrDefault(call.function(), FunctionKind.SCALAR);
  }

  public boolean isAggregate(Expr expr) {
    return kindOf(expr) == FunctionKind.AGGREGATE || kindOf(expr) == FunctionKind.SHADOWING;
  }

  public static boolean isGrouping(Expr expr) {
    return expr.calls("grouping");
  }

  /** Whether it has a value only for a group. */
  public boolean needsGroup(Expr expr) {
    return expr.contains(part -> isAggregate(part) || isGrouping(part));
  }

  /** Whether it is a window function or makes rows, so that it cannot move to another block. */
  public boolean seesOtherRows(Expr expr) {
    return kindOf(expr) == FunctionKind.SET_RETURNING
        || (expr instanceof Call call && call.has(Call.Clause.OVER));
  }
}
