package io.connex.pushdown;

import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The groups of one or more queries as the join of the outermost witness subtree, not yet carried
 * out. Queries with the same groups can so share one join.
 *
 * @param outputs each column with the variable that it shows
 * @param results the value of each measure in a joined row
 */
record Factorised(
    List<Operand> operands,
    List<Constraint> constraints,
    List<Term> outputs,
    Map<Variable, Function<JoinWriter, Value>> results) {
  /** Groups that are listed already. */
  static Factorised of(WithTable table, List<Variable> keys) {
    Set<Variable> variables = new LinkedHashSet<>(keys);
    Map<Variable, Function<JoinWriter, Value>> results = new LinkedHashMap<>();
    for (Variable column : table.columns().keySet()) {
      if (!variables.contains(column)) {
        results.put(column, join -> join.column(column));
      }
    }
    return new Factorised(
        List.of(new Operand("groups", table, variables, variables, null)),
        List.of(),
        Term.identities(keys),
        results);
  }

  /** Whether the other calls each key by the same variable, as queries over one join do. */
  boolean agreesWith(Factorised other) {
    return Set.copyOf(outputs).equals(Set.copyOf(other.outputs));
  }

  Factorised beside(Factorised other) {
    Map<Variable, Function<JoinWriter, Value>> all = new LinkedHashMap<>(results);
    all.putAll(other.results);
    return new Factorised(
        Stream.concat(operands.stream(), other.operands.stream()).toList(),
        Stream.concat(constraints.stream(), other.constraints.stream()).toList(),
        outputs,
        all);
  }

  WithTable list(Script script) {
    JoinWriter join = new JoinWriter(script, operands);
    RowQuery rows = Constraint.filter(join.rows(), constraints, script);
    Map<Variable, Value> columns = new LinkedHashMap<>();
    outputs.forEach(output -> columns.put(output.column(), rows.get(output.variable())));
    results.forEach((column, result) -> columns.put(column, result.apply(join)));
    return script.table("join", rows.withColumns(columns), Sharing.WORK);
  }

  /** The columns of all side by side. Each must have the same groups. */
  static Factorised align(List<Factorised> parts, List<Variable> keys, Script script) {
    boolean agree = parts.stream().allMatch(parts.get(0)::agreesWith);
    return parts.stream()
        .map(part -> agree ? part : of(part.list(script), keys))
        .reduce(Factorised::beside)
        .orElseThrow();
  }
}
