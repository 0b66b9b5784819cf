package io.connex.sql.translate.aggregate;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Core;
import io.connex.algebra.Operator;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Scalar.Constant;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import io.connex.sql.translate.aggregate.PartialAggregate.Chain;
import io.connex.sql.translate.join.JoinGraph;
import io.connex.sql.translate.scalar.TranslationContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Computes partial aggregates for one list of group keys. Measures with the same projections share
 * one pass over the join, in a product semiring; the others never meet until their groups are
 * aligned.
 */
final class Passes {
  private final JoinGraph graph;
  private final TranslationContext context;
  private final List<Variable> keys;
  private final Map<List<List<Variable>>, List<JoinGraph.Wanted>> passes = new LinkedHashMap<>();
  private final Map<Chain, Variable> measures = new HashMap<>();
  private final Map<Variable, Scalar> results = new LinkedHashMap<>();

  Passes(JoinGraph graph, TranslationContext context, List<Variable> keys) {
    this.graph = graph;
    this.context = context;
    this.keys = keys;
  }

  void add(Variable column, PartialAggregate partial) {
    Scalar total =
        partial.terms().stream()
            .map(term -> Scalar.of(measures.computeIfAbsent(term, this::measure)))
            .reduce((left, right) -> Operator.of(partial.sum()).apply(left, right))
            .orElse(Constant.NULL);
    results.put(column, partial.isCount() ? Operator.COALESCE.apply(total, Constant.ZERO) : total);
  }

  /**
   * One row for each group.
   *
   * @param others more columns for the same groups
   * @param evenIfEmpty whether there is one group although no row joins
   */
  Relation groups(List<Relation> others, boolean evenIfEmpty) {
    List<Relation> parts = new ArrayList<>();
    passes.forEach((projections, wanted) -> parts.add(core(graph.query(projections, wanted))));
    parts.addAll(others);
    if (parts.isEmpty()) {
      parts.add(core(graph.project(keys)));
    }
    Relation groups = parts.size() == 1 ? parts.get(0) : new Relation.Alignment(parts, keys);
    if (evenIfEmpty) {
      groups = new Relation.Padding(groups, List.of(), new Relation.Unit(), new Relation.Unit());
    }
    for (Map.Entry<Variable, Scalar> result : results.entrySet()) {
      groups = new Relation.Extension(groups, result.getKey(), result.getValue());
    }
    return groups;
  }

  private AggregateQuery core(AggregateQuery pass) {
    return Core.of(pass, context.scans::originOf);
  }

  /** Two projections in a row with the same ⊕ are one: the outer. */
  private Variable measure(Chain chain) {
    List<List<Variable>> projections = new ArrayList<>();
    List<Sum> sums = new ArrayList<>();
    Set<Variable> kept = new TreeSet<>(Comparator.comparingInt(Variable::id));
    kept.addAll(keys);
    for (int level = chain.steps().size() - 1; level >= 0; level--) {
      PartialAggregate.Step step = chain.steps().get(level);
      kept.addAll(step.keeps());
      if (sums.isEmpty() || sums.get(0) != step.sum()) {
        projections.add(0, List.copyOf(kept));
        sums.add(0, step.sum());
      }
    }
    Variable result = context.variables.create("m" + (measures.size() + 1));
    passes
        .computeIfAbsent(projections, same -> new ArrayList<>())
        .add(new JoinGraph.Wanted(result, chain.product(), sums, chain.factors()));
    return result;
  }
}
