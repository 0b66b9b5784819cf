package io.connex.engine;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Scalar;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables of one query, numbered, each with the domain of its codes. */
final class Encoding {
  private final List<Variable> variables;
  private final List<Domain> domains = new ArrayList<>();
  private final Workspace workspace;

  /** The tables are those of the query's atoms. */
  Encoding(AggregateQuery query, List<Table> tables, Workspace workspace) {
    this.variables = query.variables();
    this.workspace = workspace;
    for (Variable variable : variables) {
      List<Column> bound = new ArrayList<>();
      for (int atom = 0; atom < tables.size(); atom++) {
        for (Term term : query.atoms().get(atom).terms()) {
          if (term.variable().equals(variable)) {
            bound.add(tables.get(atom).column(term.column()));
          }
        }
      }
      domains.add(new Domain(bound, variable.verbatim(), workspace));
    }
  }

  int variableCount() {
    return variables.size();
  }

  int numberOf(Variable variable) {
    return variables.indexOf(variable);
  }

  VariableSet setOf(Collection<Variable> some) {
    return VariableSet.of(some.stream().mapToInt(this::numberOf).toArray());
  }

  Domain domain(int variable) {
    return domains.get(variable);
  }

  KeyIndex newIndex(int[] keys, long expectedRows) {
    int[] sizes = Arrays.stream(keys).map(variable -> domain(variable).size()).toArray();
    return new KeyIndex(sizes, expectedRows, workspace);
  }

  /** Evaluates scalars over the variables of a batch. */
  ScalarEvaluator scalars(Tuples tuples) {
    return new ScalarEvaluator(
        variable -> {
          int number = numberOf(variable);
          return domain(number).decode(tuples.codes[number], tuples.count);
        },
        tuples.count);
  }

  VariableSet variablesOf(Scalar scalar) {
    return setOf(scalar.variables());
  }

  /** An atom's facts: its rows in which the columns of a repeated variable agree. */
  AnnotatedRelation facts(List<Term> terms, Table table, @Nullable Annotation[] annotations) {
    int[][] codes = AnnotatedRelation.noCodes(variableCount());
    VariableSet bound = VariableSet.EMPTY;
    int[] rows = null;
    int size = table.size();
    for (Term term : terms) {
      int variable = numberOf(term.variable());
      int[] column = domain(variable).codes(table.column(term.column()));
      if (bound.contains(variable)) {
        if (rows == null) {
          workspace.reserve(4L * size);
          rows = Tuples.sequence(0, size);
        }
        size = keepEqual(rows, size, column, codes[variable]);
      }
      codes[variable] = column;
      bound = bound.union(VariableSet.of(variable));
    }
    if (rows == null) {
      return new AnnotatedRelation(size, bound, codes, annotations, false, null);
    }
    workspace.reserve(size * (4L * bound.size() + 8L * annotations.length));
    for (int variable : bound.toArray()) {
      codes[variable] = Tuples.gather(codes[variable], rows, size);
    }
    @Nullable Annotation[] kept = annotations.clone();
    for (int measure = 0; measure < kept.length; measure++) {
      Annotation annotation = kept[measure];
      kept[measure] = annotation == null ? null : annotation.gather(rows, size);
    }
    return new AnnotatedRelation(size, bound, codes, kept, false, null);
  }

  private static int keepEqual(int[] rows, int count, int[] left, int[] right) {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (left[rows[i]] == right[rows[i]]) {
        rows[kept++] = rows[i];
      }
    }
    return kept;
  }
}
