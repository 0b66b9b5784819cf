package io.connex.route.cost;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Variable;
import io.connex.plan.Statistics;
import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import java.util.List;

/** The statistics of a query's atoms, in the form that the planner takes. */
public final class QueryProfile implements Statistics {
  final List<AtomProfile> atoms;

  private final List<Variable> variables;

  private QueryProfile(List<AtomProfile> atoms, List<Variable> variables) {
    this.atoms = atoms;
    this.variables = variables;
  }

  public static QueryProfile of(AggregateQuery query, BlockPlan plan, Estimator estimator) {
    return new QueryProfile(
        query.atoms().stream().map(atom -> AtomProfile.of(atom, plan, estimator)).toList(),
        query.variables());
  }

  @Override
  public double rows(int atom) {
    return atoms.get(atom).rows();
  }

  @Override
  public double distinct(int atom, int variable) {
    return atoms.get(atom).distinct(variables.get(variable));
  }
}
