package io.connex.route.cost;

import io.connex.algebra.Atom;
import io.connex.plan.Bag;
import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The time, in nanoseconds, that the database would take over a block's rewritten form. */
public final class PushdownCost {
  /** A row that goes into a hash table of groups costs about as much as this many joined ones. */
  private static final double SUMMED_ROW = 2;

  /** To write the statement, and for the database to plan it. */
  private static final double TIME_PER_ATOM = 1_000_000;

  private PushdownCost() {}

  /** The time for all but the scans. */
  static double ofSums(List<PassProfile> passes, Estimator estimator) {
    Set<List<Object>> summed = new HashSet<>();
    double rows = 0;
    for (PassProfile pass : passes) {
      for (int position = 0; position < pass.query().atoms().size(); position++) {
        Atom atom = pass.query().atoms().get(position);
        boolean first = summed.add(List.of(atom.name(), atom.variables()));
        rows += first ? SUMMED_ROW * pass.profile().rows(position) : 0;
      }
      for (Bag bag : pass.tree().bags()) {
        rows +=
            bag.cover().size() > 1 ? Math.min(pass.joinedRows(), joinOf(bag, pass.profile())) : 0;
      }
      rows += pass.groups();
    }
    return estimator.timePerBlock()
        + TIME_PER_ATOM * summed.size()
        + rows * estimator.timePerRewrittenRow();
  }

  /** A database joins two tables at a time, and so builds what a cycle then cuts down. */
  private static double joinOf(Bag bag, QueryProfile profile) {
    Stream<Integer> atoms = Stream.concat(bag.cover().stream(), bag.atoms().stream()).distinct();
    return SUMMED_ROW * JoinSize.of(atoms.map(profile.atoms::get).toList());
  }

  public static double ofScans(BlockPlan plan, Estimator estimator) {
    return plan.inputs().stream()
        .filter(input -> input.fetch() >= 0)
        .mapToDouble(input -> estimator.timeOf(plan.fetches().get(input.fetch()).sql()))
        .sum();
  }
}
