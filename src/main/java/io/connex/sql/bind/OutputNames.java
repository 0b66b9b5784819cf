package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.catalog.Syntax;
import io.connex.sql.bind.BoundBlock.Ordering;
import io.connex.sql.bind.BoundBlock.Output;
import io.connex.sql.syntax.Expr;
import java.util.List;
import java.util.Optional;

/** Binds the clauses that may name a block's own outputs, by label or by ordinal. */
final class OutputNames {
  private final Binder binder;
  private final Scope scope;
  private final List<Output> outputs;

  OutputNames(Binder binder, Scope scope, List<Output> outputs) {
    this.binder = binder;
    this.scope = scope;
    this.outputs = outputs;
  }

  /** In GROUP BY, a column comes before a label. */
  Expr groupKey(Expr key) {
    if (isInteger(key) && binder.syntax().has(Syntax.Feature.GROUP_BY_ORDINAL)) {
      return outputs.get(ordinal(key) - 1).expression();
    }
    if (labelled(key) > 0 && column(key).isEmpty()) {
      return outputs.get(labelled(key) - 1).expression();
    }
    return expression(key);
  }

  /** In ORDER BY, a label comes before a column. */
  Ordering ordering(Expr key, String direction) {
    int ordinal = isInteger(key) ? ordinal(key) : labelled(key);
    Expr bound = ordinal > 0 ? outputs.get(ordinal - 1).expression() : expression(key);
    return new Ordering(ordinal, bound, direction);
  }

  Ordering distinctKey(Expr key) {
    return binder.syntax().has(Syntax.Feature.DISTINCT_ON_CONSTANTS)
        ? new Ordering(0, expression(key), "")
        : ordering(key, "");
  }

  /** Binds an expression inside which only some databases look at labels. */
  Expr expression(Expr expr) {
    if (!binder.syntax().has(Syntax.Feature.ALIASES_HIDE_COLUMNS)) {
      return binder.bind(expr, scope);
    }
    if (labelled(expr) == 0) {
      return expr instanceof Expr.Operation ? expr.map(this::expression) : binder.bind(expr, scope);
    }
    Output output = outputs.get(labelled(expr) - 1);
    if (column(expr).filter(column -> !column.equals(output.expression())).isPresent()) {
      throw new Declined("a name is both a label and another column", output.label());
    }
    return output.expression();
  }

  private Optional<Expr> column(Expr name) {
    return scope.findHere(((Expr.Name) name).parts());
  }

  /** The ordinal of the first output that a bare name labels, or 0. */
  private int labelled(Expr key) {
    return key instanceof Expr.Name name && name.parts().size() == 1
        ? outputs.stream().map(Output::label).toList().indexOf(name.parts().get(0)) + 1
        : 0;
  }

  private static boolean isInteger(Expr key) {
    return key.shape().matches("\\d{1,9}");
  }

  private int ordinal(Expr key) {
    int ordinal = Integer.parseInt(key.shape());
    if (ordinal < 1 || ordinal > outputs.size()) {
      throw new Declined("an ordinal names no column", key.shape());
    }
    return ordinal;
  }
}
