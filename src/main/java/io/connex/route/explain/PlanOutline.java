package io.connex.route.explain;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Variable;
import io.connex.plan.Bag;
import io.connex.plan.FractionalCover;
import io.connex.plan.Planner;
import io.connex.plan.QueryShape;
import io.connex.plan.Statistics;
import io.connex.plan.TreeDecomposition;
import io.connex.route.explain.Inspector.Node;
import io.connex.route.explain.Inspector.Pass;
import io.connex.route.planner.StatementPlan;
import io.connex.sql.block.BlockPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decomposes the passes of a plan, and puts names in the place of their numbers. */
final class PlanOutline {
  private PlanOutline() {}

  static List<Pass> passesOf(StatementPlan plan) {
    return plan.blocks().values().stream().flatMap(block -> passesOf(block).stream()).toList();
  }

  static List<Pass> passesOf(BlockPlan block) {
    return block.groups().queries().stream().map(PlanOutline::passOf).toList();
  }

  static int widthOf(List<Pass> passes) {
    return passes.stream().mapToInt(Pass::width).max().orElse(1);
  }

  private static Pass passOf(AggregateQuery query) {
    QueryShape shape = QueryShape.of(query);
    TreeDecomposition tree = Planner.plan(shape, Statistics.UNKNOWN);
    Stream<String> atoms =
        query.atoms().stream()
            .map(atom -> atom.name() + "(" + list(atom.variables().stream()) + ")");
    return new Pass(
        projectionsOf(query),
        "⋈ {" + list(Stream.concat(atoms, query.conditions().stream())) + "}",
        query.measures().stream().map(PlanOutline::describe).toList(),
        tree.width(),
        FractionalCover.width(shape, tree),
        nodeOf(query, tree.root()));
  }

  private static List<String> projectionsOf(AggregateQuery query) {
    List<String> projections = new ArrayList<>();
    for (int level = query.projections().size() - 1; level >= 0; level--) {
      int at = level;
      String sums = list(query.measures().stream().map(m -> m.sums().get(at)).distinct());
      String kept = list(query.projections().get(level).stream());
      projections.add((sums.isEmpty() ? "π" : "π[" + sums + "]") + "{" + kept + "}");
    }
    return projections;
  }

  private static String describe(Measure measure) {
    String annotation =
        measure.factors().stream()
            .map(Factor::value)
            .map(Object::toString)
            .collect(Collectors.joining(" " + measure.product() + " "));
    StringBuilder value = new StringBuilder(annotation.isEmpty() ? "1" : annotation);
    measure.sums().forEach(sum -> value.insert(0, sum + "(").append(")"));
    return measure.result() + " = " + value;
  }

  private static Node nodeOf(AggregateQuery query, Bag bag) {
    return new Node(
        bag.variables().stream().mapToObj(query.variables()::get).map(Variable::name).toList(),
        bag.cover().stream().map(query.atoms()::get).map(Atom::name).toList(),
        bag.atoms().stream().map(query.atoms()::get).map(Atom::name).toList(),
        query.projections().size() - bag.level(),
        bag.children().stream().map(child -> nodeOf(query, child)).toList());
  }

  private static String list(Stream<?> items) {
    return items.map(Object::toString).collect(Collectors.joining(", "));
  }
}
