package io.connex.route.cost;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Variable;
import io.connex.plan.Planner;
import io.connex.plan.QueryShape;
import io.connex.plan.TreeDecomposition;
import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The statistics of one pass over a join, on whichever route it runs. */
record PassProfile(
    AggregateQuery query,
    QueryProfile profile,
    TreeDecomposition tree,
    double joinedRows,
    double groups) {
  static List<PassProfile> allOf(BlockPlan plan, Estimator estimator) {
    return plan.groups().queries().stream()
        .map(query -> of(query, QueryProfile.of(query, plan, estimator)))
        .toList();
  }

  private static PassProfile of(AggregateQuery query, QueryProfile profile) {
    double joinedRows = JoinSize.of(profile.atoms);
    return new PassProfile(
        query,
        profile,
        Planner.plan(QueryShape.of(query), profile),
        joinedRows,
        Math.min(joinedRows, groupsOf(query, profile.atoms)));
  }

  /** The rows that the database joins, if it first cuts these tables down to a row for each key. */
  double joinedRowsAfterSumming(Set<String> tables) {
    List<AtomProfile> rest = new ArrayList<>(profile.atoms);
    boolean any =
        rest.removeIf(atom -> atom.table() != null && tables.contains(atom.table().table()));
    return any ? Math.min(joinedRows, JoinSize.of(rest)) : joinedRows;
  }

  /** The tuples that the engine handles, which are never more than the tables and their join. */
  double tuples() {
    double rows = profile.atoms.stream().mapToDouble(AtomProfile::rows).sum();
    return Math.min(joinedRows + rows, Planner.cost(QueryShape.of(query), tree, profile));
  }

  /**
   * The keys that one atom has take no more combinations than it has rows, and all keys no more
   * than the join of the atoms that supply them.
   */
  private static double groupsOf(AggregateQuery query, List<AtomProfile> atoms) {
    List<Variable> keys = new ArrayList<>(query.projections().get(query.projections().size() - 1));
    List<AtomProfile> suppliers = new ArrayList<>();
    double groups = 1;
    for (AtomProfile atom : atoms) {
      if (keys.stream().anyMatch(atom.degrees()::containsKey)) {
        suppliers.add(atom);
      }
      double combinations = 1;
      for (Variable variable : atom.degrees().keySet()) {
        combinations *= keys.remove(variable) ? atom.distinct(variable) : 1;
      }
      groups *= Math.min(atom.rows(), combinations);
    }
    return Math.min(groups, JoinSize.of(suppliers));
  }
}
