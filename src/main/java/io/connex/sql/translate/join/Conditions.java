package io.connex.sql.translate.join;

import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.sql.translate.scalar.ColumnUse;
import io.connex.sql.translate.scalar.ScalarTranslator;
import io.connex.sql.translate.scalar.SqlCasts;
import io.connex.sql.translate.scalar.TranslationContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** Restricts a join by the conditions of ON and WHERE. */
final class Conditions {
  private final TranslationContext context;
  private final JoinGraph graph;
  private final Values values;

  Conditions(TranslationContext context, JoinGraph graph) {
    this.context = context;
    this.graph = graph;
    this.values = new Values(context, graph);
  }

  /** Whatever lists combinations of values comes last, when the join is as small as it gets. */
  void require(List<Expr> conjuncts) {
    List<Expr> across = new ArrayList<>();
    for (Expr conjunct : new TimeDifferences(context).rewrite(conjuncts)) {
      JoinKey key = JoinKey.of(conjunct).orElse(null);
      if (ScalarTranslator.isLeaf(conjunct)) {
        filter(conjunct);
      } else if (key != null && Sources.of(conjunct).size() == 2) {
        equate(key);
      } else {
        across.add(conjunct);
      }
    }
    List<Expr> delegated = new ArrayList<>();
    for (Expr conjunct : across) {
      JoinKey key = JoinKey.of(conjunct).filter(this::bridgesGap).orElse(null);
      if (key != null) {
        equate(key);
      } else if (values.scalarsOf(conjunct).isPredicate(conjunct)) {
        graph.require(predicate(conjunct, across));
      } else {
        delegated.add(conjunct);
      }
    }
    for (Expr conjunct : delegated) {
      graph.require(values.truth(conjunct));
    }
  }

  /**
   * A {@code <>} reads the sorted form of a column that another condition sorts by. With two
   * variables for that column, a range join could sum out neither.
   */
  private Scalar predicate(Expr conjunct, List<Expr> all) {
    if (conjunct.is(SqlOperator.NOT_EQUAL)
        && all.stream()
            .filter(other -> other.is(SqlOperator.INEQUALITIES))
            .anyMatch(other -> !Collections.disjoint(other.operands(), conjunct.operands()))) {
      Expr less = SqlOperator.LESS.of(conjunct.operands());
      if (values.scalarsOf(less).isPredicate(less)) {
        List<Scalar> sides = values.truth(less).operands();
        return ScalarTranslator.compare(conjunct, sides.get(0), sides.get(1));
      }
    }
    return values.truth(conjunct);
  }

  private void filter(Expr condition) {
    int source = Sources.of(condition).stream().findFirst().orElseGet(graph::anySource);
    if (graph.canFilterFetch(source) && !context.sources.get(source).mustBeReadOnce()) {
      context.scans.addFilter(source, condition);
    } else {
      graph.require(values.truth(condition));
    }
  }

  private void equate(JoinKey key) {
    graph.equate(column(key), column(key.flip()));
  }

  private Variable column(JoinKey key) {
    SqlCasts.Typed side = key.side(context);
    Variable column = values.variable(side.expression(), side.type(), ColumnUse.KEY);
    key.dropNulls(column, graph, context.scans);
    return column;
  }

  /** As a mere condition, a key between parts not otherwise joined would need their product. */
  private boolean bridgesGap(JoinKey key) {
    Set<Integer> left = Sources.of(key.left());
    Set<Integer> right = Sources.of(key.right());
    return !graph.connects(left.iterator().next(), right.iterator().next());
  }
}
