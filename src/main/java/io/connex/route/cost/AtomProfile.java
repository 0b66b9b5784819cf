package io.connex.route.cost;

import io.connex.algebra.Atom;
import io.connex.algebra.Relation;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.dialect.Estimates;
import io.connex.source.Estimator;
import io.connex.source.Estimator.TableStatistics;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The statistics of one atom.
 *
 * @param table null for a subquery
 * @param tableRows its table's rows, before the filters that leave {@code rows}
 * @param degrees for each variable, over the whole table
 * @param key the variables of its primary key; none if it has no key, or one not made of variables
 */
record AtomProfile(
    @Nullable TableName table,
    double rows,
    double tableRows,
    Map<Variable, Degrees> degrees,
    List<Variable> key) {

  /** Where nothing is known of a column it is taken for a key: a guess must not invent fan-out. */
  static AtomProfile of(Atom atom, BlockPlan plan, Estimator estimator) {
    Relation base = atom.relation();
    while (!base.inputs().isEmpty()) {
      base = base.inputs().get(0);
    }
    BlockPlan.Input input = plan.inputs().get(((Relation.Input) base).id());
    Fetch fetch = plan.fetches().get(input.fetch());
    double rows = Math.max(1, estimator.estimate(fetch).rows());
    TableStatistics table =
        fetch.table() == null
            ? new TableStatistics(rows, List.of(), Map.of())
            : estimator.statisticsOf(fetch.table());
    double tableRows = Math.max(rows, table.rows());
    Map<Variable, Degrees> degrees = new LinkedHashMap<>();
    List<Variable> key = new ArrayList<>();
    for (Term term : atom.terms()) {
      Integer field = input.fields().get(term.column());
      String name = field == null ? "" : fetch.fields().get(field).column();
      Estimates.Column column = table.columns().get(name);
      boolean isKey = table.key().equals(List.of(name));
      degrees.put(
          term.variable(),
          column == null || isKey
              ? Degrees.uniform(tableRows, tableRows)
              : Degrees.of(column, tableRows));
      if (table.key().contains(name) && !key.contains(term.variable())) {
        key.add(term.variable());
      }
    }
    return new AtomProfile(
        fetch.table(),
        rows,
        tableRows,
        degrees,
        key.size() == table.key().size() ? key : List.of());
  }

  Degrees degreesOf(Variable variable) {
    return Objects.requireNonNull(degrees.get(variable));
  }

  double distinct(Variable variable) {
    return Math.max(1, Math.min(rows, degreesOf(variable).distinct()));
  }
}
