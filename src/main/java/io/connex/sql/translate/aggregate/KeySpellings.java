package io.connex.sql.translate.aggregate;

import io.connex.algebra.Declined;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Declines grouping sets in which one key is spelled in two ways. The database matches an
 * expression with a group key by meaning, and Connex by spelling. With several grouping sets the
 * match decides where a value is NULL.
 */
final class KeySpellings {
  private final Sources sources;
  private final FunctionKinds functions;
  private final Map<Object, Expr> keys = new HashMap<>();

  KeySpellings(Sources sources, FunctionKinds functions) {
    this.sources = sources;
    this.functions = functions;
  }

  void check(List<Expr> groupKeys, BoundBlock block) {
    for (Expr key : groupKeys) {
      if (keys.put(meaning(key), key) != null) {
        throw spelledTwice(key);
      }
    }
    block.results().forEach(this::check);
  }

  private void check(Expr part) {
    if (keys.containsValue(part) || functions.isAggregate(part) || Sources.of(part).isEmpty()) {
      return;
    }
    // An idle cast of a column has the column's value, whichever of the two is matched.
    Expr key = part.contains(this::needsAllRows) ? null : keys.get(meaning(part));
    if (key != null && !(key instanceof Expr.Field)) {
      throw spelledTwice(key);
    }
    part.operands().forEach(this::check);
  }

  private boolean needsAllRows(Expr part) {
    return functions.isAggregate(part)
        || FunctionKinds.isGrouping(part)
        || functions.seesOtherRows(part);
  }

  /**
   * Equal for expressions that differ in idle casts, schemas, quotes or the spelling of a number.
   */
  private Object meaning(Expr expr) {
    if (expr instanceof Expr.Cast) {
      Expr operand = expr.operand(0);
      boolean idle =
          Sources.of(operand).isEmpty() || sources.typeOf(operand).equals(sources.typeOf(expr));
      return idle ? meaning(operand) : List.of(sources.typeOf(expr), meaning(operand));
    }
    if (expr instanceof Literal literal) {
      return literal.text().replaceFirst("^0+(?=\\d)", "");
    }
    Object own =
        expr instanceof Call call ? List.of(call.function(), call.separators()) : expr.words();
    return expr.words().isEmpty()
        ? expr
        : List.of(own, expr.operands().stream().map(this::meaning).toList());
  }

  private Declined spelledTwice(Expr key) {
    return new Declined(
        "a key of a grouping set is spelled in two ways; write both alike", sources.describe(key));
  }
}
