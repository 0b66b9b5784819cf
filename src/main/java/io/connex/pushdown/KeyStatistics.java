package io.connex.pushdown;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Variable;
import io.connex.plan.PossibleGroups;
import io.connex.plan.QueryShape;
import io.connex.plan.Statistics;
import io.connex.plan.VariableSet;
import java.util.List;

/**
 * A query's statistics, for estimating its groups. A column without statistics is reported as
 * unique, which would invent groups, so a unique column counts as one value.
 */
record KeyStatistics(AggregateQuery query, Statistics reported) implements Statistics {
  /** The groups by those of the query's outputs that are among some columns. */
  int possibleGroups(List<Variable> columns) {
    List<Variable> variables = query.variables();
    int[] keys =
        query.outputs().stream()
            .filter(output -> columns.contains(output.column()))
            .mapToInt(output -> variables.indexOf(output.variable()))
            .toArray();
    return PossibleGroups.of(QueryShape.of(query).atoms(), VariableSet.of(keys), this);
  }

  @Override
  public double rows(int atom) {
    return reported.rows(atom);
  }

  @Override
  public double distinct(int atom, int variable) {
    double values = reported.distinct(atom, variable);
    return values < reported.rows(atom) ? values : 1;
  }
}
