package io.connex.sql.bind;

import io.connex.algebra.Declined;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.bind.BoundBlock.Ordering;
import io.connex.sql.bind.BoundBlock.Output;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
    int output = groupedOutput(key);
    return output > 0 ? outputs.get(output - 1).expression() : expression(key);
  }

  /**
   * Declines keys that are one expression but two entries of the select list. PostgreSQL groups by
   * entries, so a grouping set can keep one of them and show NULL for the other.
   */
  void requireOneEntryEach(List<Expr> keys) {
    List<Expr> entries = outputs.stream().map(Output::expression).toList();
    Map<Expr, Integer> grouped = new HashMap<>();
    for (Expr key : keys) {
      Expr bound = groupKey(key);
      int entry = groupedOutput(key) > 0 ? groupedOutput(key) : entries.indexOf(bound) + 1;
      if (grouped.computeIfAbsent(bound, absent -> entry) != entry) {
        throw new Declined(
            "grouping sets name one expression under two labels; use one",
            binder.sources().describe(bound));
      }
    }
  }

  /** The ordinal of the output that a key of GROUP BY names, or 0. */
  private int groupedOutput(Expr key) {
    if (isInteger(key) && binder.syntax().has(SyntaxRule.GROUP_BY_ORDINAL)) {
      return ordinal(key);
    }
    return labelled(key) > 0 && column(key).isEmpty() ? labelled(key) : 0;
  }

  /** In ORDER BY, a label comes before a column. */
  Ordering ordering(Expr key, String direction) {
    int ordinal = isInteger(key) ? ordinal(key) : labelled(key);
    Expr bound = ordinal > 0 ? outputs.get(ordinal - 1).expression() : expression(key);
    return new Ordering(ordinal, bound, direction);
  }

  Ordering distinctKey(Expr key) {
    return binder.syntax().has(SyntaxRule.DISTINCT_ON_CONSTANTS)
        ? new Ordering(0, expression(key), "")
        : ordering(key, "");
  }

  /** Binds an expression inside which only some databases look at labels. */
  Expr expression(Expr expr) {
    return expression(expr, false);
  }

  private Expr expression(Expr expr, boolean aggregated) {
    if (!binder.syntax().has(SyntaxRule.ALIASES_HIDE_COLUMNS)) {
      return binder.bind(expr, scope);
    }
    if (!expr.words().isEmpty()) {
      boolean inside = aggregated || binder.functions().isAggregate(expr);
      return expr.map(operand -> expression(operand, inside));
    }
    if (labelled(expr) == 0) {
      Expr bound = binder.bind(expr, scope);
      bound.operands().forEach(this::requireUnhidden);
      return bound;
    }
    Output output = outputs.get(labelled(expr) - 1);
    if (aggregated && binder.functions().needsGroup(output.expression())) {
      // Aggregates do not nest, so this is the column.
      return binder.bind(expr, scope);
    }
    if (column(expr).filter(column -> !column.equals(output.expression())).isPresent()) {
      throw new Declined(
          "a name is both a label and another column; rename the label", output.label());
    }
    return output.expression();
  }

  /** A column that a subquery seems to read may be a label instead. */
  private void requireUnhidden(Expr column) {
    for (Output visible : scope.columns) {
      if (visible.expression().equals(column)
          && outputs.stream()
              .filter(output -> binder.syntax().sameName(output.label(), visible.label()))
              .anyMatch(output -> !output.expression().equals(column))) {
        throw new Declined(
            "a name is both a label and another column; rename the label", visible.label());
      }
    }
  }

  private Optional<Expr> column(Expr name) {
    return scope.findHere(((Expr.Name) name).parts());
  }

  /** The ordinal of the first output that a bare name labels, or 0. */
  private int labelled(Expr key) {
    if (key instanceof Expr.Name name
        && name.ambiguity() == Expr.Ambiguity.STRING
        && !binder.ambiguous.isAlias(name.column())) {
      // A label that the database made up, such as "sum(x)", names nothing.
      return 0;
    }
    List<Output> named = outputs.stream().filter(o -> scope.isNamed(key, o.label())).toList();
    if (binder.syntax().has(SyntaxRule.CASE_BLIND_NAMES)
        && named.stream().map(Output::expression).distinct().count() > 1) {
      throw new Declined(
          "two columns or tables share a name; qualify it or use an alias", named.get(0).label());
    }
    return named.isEmpty() || !binder.ambiguous.isName((Expr.Name) key)
        ? 0
        : outputs.indexOf(named.get(0)) + 1;
  }

  private static boolean isInteger(Expr key) {
    return Literal.isInteger(key, 9);
  }

  private int ordinal(Expr key) {
    int ordinal = Literal.number(key).orElseThrow().intValue();
    if (ordinal < 1 || ordinal > outputs.size()) {
      throw new Declined(
          "a number in GROUP BY or ORDER BY is not the position of a column; name the column",
          String.valueOf(ordinal));
    }
    return ordinal;
  }
}
