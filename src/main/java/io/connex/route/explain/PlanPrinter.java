package io.connex.route.explain;

import io.connex.plan.TreeLines;
import io.connex.route.explain.Inspector.Node;
import io.connex.route.explain.Inspector.Pass;
import io.connex.route.planner.StatementPlan;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Describes the plans of a statement's blocks, a line at a time, in the paper's terms. */
final class PlanPrinter {
  private final List<String> lines = new ArrayList<>();
  private final List<Pass> printed = new ArrayList<>();

  private PlanPrinter() {}

  /** The trees, and the SQL that the database is to run. */
  static List<String> print(StatementPlan plan) {
    SqlText pushdown = plan.pushdown();
    if (pushdown != null) {
      List<String> lines = printTrees(PlanOutline.passesOf(plan));
      pushdown.toString().lines().forEach(line -> lines.add("sql: " + line));
      return lines;
    }
    PlanPrinter printer = new PlanPrinter();
    plan.blocks()
        .forEach(
            (id, block) -> {
              if (plan.blocks().size() > 1) {
                printer.lines.add(nameOf(plan, id) + ":");
              }
              PlanOutline.passesOf(block).forEach(printer::printPass);
              printer.printSql(plan, block);
            });
    return printer.underWidths();
  }

  static List<String> printTrees(List<Pass> passes) {
    PlanPrinter printer = new PlanPrinter();
    passes.forEach(printer::printPass);
    return printer.underWidths();
  }

  private List<String> underWidths() {
    double widest = printed.stream().mapToDouble(Pass::fractionalWidth).reduce(1, Math::max);
    BigDecimal fractional = BigDecimal.valueOf(widest).setScale(2, RoundingMode.HALF_UP);
    lines.add(0, "width: " + PlanOutline.widthOf(printed));
    lines.add(1, "fractional width: " + fractional.stripTrailingZeros().toPlainString());
    return lines;
  }

  private void printPass(Pass pass) {
    printed.add(pass);
    lines.add("algebra: " + String.join(" ", pass.projections()) + " " + pass.join());
    pass.measures().forEach(measure -> lines.add("  " + measure));
    lines.add("tree:");
    TreeLines.of(pass.root(), PlanPrinter::describe, Node::children)
        .forEach(line -> lines.add("  " + line));
  }

  private static String describe(Node bag) {
    String cover = bag.cover().isEmpty() ? "" : " covered by " + String.join(", ", bag.cover());
    return "{" + String.join(", ", bag.variables()) + "}" + cover + ", " + bag.role();
  }

  private void printSql(StatementPlan plan, BlockPlan block) {
    for (Fetch fetch : block.fetches()) {
      lines.add((plan.needsAnswers(fetch) ? "refetch: " : "fetch: ") + show(plan, fetch.sql()));
    }
    for (BlockPlan.Delegated delegated : block.delegations().values()) {
      lines.add("compute: " + show(plan, delegated.result().expression()));
    }
    BlockPlan.Finish finish = block.finish();
    lines.add("finish: " + show(plan, SqlText.of(finish.before(), BlockPlan.SENT, finish.after())));
  }

  private static SqlText show(StatementPlan plan, SqlText text) {
    return plan.resolve(text, id -> SqlText.of(nameOf(plan, id)));
  }

  private static String nameOf(StatementPlan plan, int block) {
    return "block " + (List.copyOf(plan.blocks().keySet()).indexOf(block) + 1);
  }
}
