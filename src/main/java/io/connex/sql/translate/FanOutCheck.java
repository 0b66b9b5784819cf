package io.connex.sql.translate;

import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.Predicates;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Call;
import io.connex.sql.syntax.tree.Choice;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.SqlOperator;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Finds each SUM or AVG whose rows a join may repeat. Such a call is safe if, together with the
 * group keys, its rows fix the primary key of every other table. A subquery or a function is given
 * the benefit of the doubt, since grouping in a subquery is the usual cure.
 */
public final class FanOutCheck {
  private final Binder binder;
  private final BoundBlock block;
  private final List<Expr> conditions = new ArrayList<>();

  public FanOutCheck(Binder binder, BoundBlock block) {
    this.binder = binder;
    this.block = block;
    conditions.addAll(Predicates.conjuncts(block.rows().allConditions()));
    conditions.removeIf(conjunct -> !conjunct.is(SqlOperator.EQUAL, SqlOperator.NOT_DISTINCT));
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Expr expr : block.results().stream().flatMap(Expr::walk).distinct().toList()) {
      if (binder.functions().isAggregate(expr) && addsUp((Call) expr)) {
        Set<Integer> added = sourcesOfValue(expr.operand(0));
        Set<Integer> repeating = added.isEmpty() ? Set.of() : notFixedBy(added);
        if (!repeating.isEmpty()) {
          warnings.add(
              "%s counts a row of %s again for each match in %s (no primary key limits it to one)"
                  .formatted(binder.sources().describe(expr), names(added), names(repeating)));
        }
      }
    }
    return warnings;
  }

  private static boolean addsUp(Call call) {
    return call.calls("sum", "avg")
        && !call.has(Call.Clause.DISTINCT)
        && !call.has(Call.Clause.STAR);
  }

  /** The conditions of a CASE only choose among its results. */
  private static Set<Integer> sourcesOfValue(Expr value) {
    if (value instanceof Expr.Field) {
      return Sources.of(value);
    }
    Set<Integer> sources = new TreeSet<>();
    Choice.of(value)
        .map(Choice::results)
        .orElse(value.operands())
        .forEach(part -> sources.addAll(sourcesOfValue(part)));
    return sources;
  }

  /** The tables that may have several rows for one row of these. */
  private Set<Integer> notFixedBy(Set<Integer> added) {
    Set<Integer> open = new TreeSet<>(block.rows().sources());
    open.removeAll(added);
    open.removeIf(source -> !(binder.sources().get(source).item() instanceof FromItem.Table));
    Set<Expr> known = new HashSet<>();
    if (block.groupingSets().size() == 1) {
      known.addAll(block.groupingSets().get(0));
    }
    for (boolean learnt = true; learnt; ) {
      learnt = open.removeIf(source -> hasKeyAmong(source, known));
      for (Expr equality : conditions) {
        if (equality.operands().stream().anyMatch(side -> isKnown(side, known, open))) {
          learnt |= known.addAll(equality.operands());
        }
      }
    }
    return open;
  }

  private static boolean isKnown(Expr expr, Set<Expr> known, Set<Integer> open) {
    return known.contains(expr)
        || (expr instanceof Expr.Field field
            ? !open.contains(field.source())
            : expr.operands().stream().allMatch(operand -> isKnown(operand, known, open)));
  }

  private boolean hasKeyAmong(int source, Set<Expr> known) {
    List<Expr.Field> key = binder.sources().primaryKeyOf(source);
    return !key.isEmpty() && known.containsAll(key);
  }

  private String names(Set<Integer> ids) {
    return ids.stream()
        .map(id -> binder.sources().get(id).alias())
        .collect(Collectors.joining(" and "));
  }
}
