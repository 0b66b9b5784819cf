package io.connex.route;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Variable;
import io.connex.catalog.Fetch;
import io.connex.catalog.SqlText;
import io.connex.plan.Bag;
import io.connex.plan.Decomposition;
import io.connex.plan.FractionalCover;
import io.connex.plan.Planner;
import io.connex.plan.QueryShape;
import io.connex.plan.Statistics;
import io.connex.sql.translate.BlockPlan;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes the plans of a statement's blocks, a line at a time, in the paper's terms. */
final class PlanPrinter {
  private final StatementPlan plan;
  private final List<String> lines = new ArrayList<>();
  private int width = 1;
  private double fractionalWidth = 1;

  private PlanPrinter(StatementPlan plan) {
    this.plan = plan;
  }

  static List<String> print(StatementPlan plan) {
    PlanPrinter printer = new PlanPrinter(plan);
    plan.blocks()
        .forEach(
            (id, block) -> {
              if (plan.blocks().size() > 1) {
                printer.lines.add(printer.nameOf(id) + ":");
              }
              printer.print(block);
            });
    BigDecimal fractional =
        BigDecimal.valueOf(printer.fractionalWidth).setScale(2, RoundingMode.HALF_UP);
    printer.lines.add(0, "width: " + printer.width);
    printer.lines.add(1, "fractional width: " + fractional.stripTrailingZeros().toPlainString());
    return printer.lines;
  }

  private void print(BlockPlan block) {
    for (AggregateQuery query : block.groups().queries()) {
      printAlgebra(query);
      QueryShape shape = QueryShape.of(query);
      Decomposition tree = Planner.plan(shape, Statistics.UNKNOWN);
      fractionalWidth = Math.max(fractionalWidth, FractionalCover.width(shape, tree));
      width = Math.max(width, tree.width());
      lines.add("tree:");
      printBag(query, tree.root(), "  ", "  ");
    }
    for (Fetch fetch : block.fetches()) {
      lines.add((plan.needsAnswers(fetch) ? "refetch: " : "fetch: ") + show(fetch.sql()));
    }
    block
        .delegations()
        .values()
        .forEach(d -> lines.add("compute: " + show(d.result().expression())));
    lines.add(
        "finish: "
            + show(SqlText.of(block.finish().before(), BlockPlan.SENT, block.finish().after())));
  }

  private SqlText show(SqlText text) {
    return plan.resolve(text, id -> SqlText.of(nameOf(id)));
  }

  private String nameOf(int block) {
    return "block " + (List.copyOf(plan.blocks().keySet()).indexOf(block) + 1);
  }

  private void printAlgebra(AggregateQuery query) {
    StringBuilder algebra = new StringBuilder("algebra: ");
    for (int level = query.projections().size() - 1; level >= 0; level--) {
      int at = level;
      String sums = list(query.measures().stream().map(m -> m.sums().get(at)).distinct());
      algebra.append(sums.isEmpty() ? "π" : "π[" + sums + "]");
      algebra.append("{").append(list(query.projections().get(level).stream())).append("} ");
    }
    Stream<String> atoms =
        query.atoms().stream()
            .map(atom -> atom.name() + "(" + list(atom.variables().stream()) + ")");
    lines.add(algebra + "⋈ {" + list(Stream.concat(atoms, query.conditions().stream())) + "}");
    for (Measure measure : query.measures()) {
      String annotation =
          measure.factors().stream()
              .map(Factor::value)
              .map(Object::toString)
              .collect(Collectors.joining(" " + measure.product() + " "));
      StringBuilder value = new StringBuilder(annotation.isEmpty() ? "1" : annotation);
      measure.sums().forEach(sum -> value.insert(0, sum + "(").append(")"));
      lines.add("  " + measure.result() + " = " + value);
    }
  }

  private void printBag(AggregateQuery query, Bag bag, String lead, String indent) {
    List<Variable> variables = query.variables();
    String cover = list(bag.cover().stream().map(query.atoms()::get).map(Atom::name));
    String role =
        bag.level() == query.projections().size()
            ? "output"
            : "projection " + (query.projections().size() - bag.level());
    lines.add(
        "%s{%s}%s, %s"
            .formatted(
                lead,
                list(bag.variables().stream().mapToObj(variables::get)),
                cover.isEmpty() ? "" : " covered by " + cover,
                role));
    for (int i = 0; i < bag.children().size(); i++) {
      boolean last = i == bag.children().size() - 1;
      printBag(
          query,
          bag.children().get(i),
          indent + (last ? "└─ " : "├─ "),
          indent + (last ? "   " : "│  "));
    }
  }

  private static String list(Stream<?> items) {
    return items.map(Object::toString).collect(Collectors.joining(", "));
  }
}
