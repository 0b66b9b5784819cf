package io.connex.engine.join;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Scalar;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.engine.index.Domain;
import io.connex.engine.index.KeyIndex;
import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.ScalarEvaluator;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The variables of one query, numbered, each with the domain of its codes. */
public final class Encoding {
  private final List<Variable> variables;
  private final List<Domain> domains = new ArrayList<>();
  private final Workspace workspace;

  /** The tables are those of the query's atoms. */
  public Encoding(AggregateQuery query, List<ColumnTable> tables, Workspace workspace) {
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

  public int variableCount() {
    return variables.size();
  }

  public int numberOf(Variable variable) {
    return variables.indexOf(variable);
  }

  VariableSet setOf(Collection<Variable> some) {
    return VariableSet.of(some.stream().mapToInt(this::numberOf).toArray());
  }

  public Domain domain(int variable) {
    return domains.get(variable);
  }

  /** Once the facts are made, their codes need live no longer than they do. */
  public void forgetColumns() {
    domains.forEach(Domain::forgetColumns);
  }

  /** What it takes to decode. */
  public long bytes() {
    return domains.stream().mapToLong(Domain::bytes).sum();
  }

  public int[] sizes(int[] some) {
    return Arrays.stream(some).map(variable -> domain(variable).size()).toArray();
  }

  public KeyIndex newIndex(int[] keys, long expectedRows, Workspace owner) {
    return new KeyIndex(sizes(keys), expectedRows, owner);
  }

  /** The tuples that satisfy some conditions, with the live variables. */
  TupleBatch filter(TupleBatch all, List<Scalar> conditions, int[] live) {
    TupleBatch tuples = all;
    for (Scalar condition : conditions) {
      int[] passing = new int[tuples.count];
      int count = scalars(tuples).select(condition, passing);
      tuples = count == tuples.count ? tuples : tuples.pick(passing, count, live);
    }
    return tuples;
  }

  /** Evaluates scalars over the variables of a batch. */
  public ScalarEvaluator scalars(TupleBatch tuples) {
    return new ScalarEvaluator(
        variable -> {
          int number = numberOf(variable);
          return domain(number).decode(tuples.codes[number], tuples.count);
        },
        tuples.count);
  }

  public VariableSet variablesOf(List<Scalar> scalars) {
    return setOf(scalars.stream().flatMap(scalar -> scalar.variables().stream()).toList());
  }

  /** An atom's facts: its rows in which the columns of a repeated variable agree. */
  public AnnotatedRelation facts(
      List<Term> terms, ColumnTable table, @Nullable AnnotationColumns[] annotations) {
    int[][] codes = AnnotatedRelation.noCodes(variableCount());
    VariableSet bound = VariableSet.EMPTY;
    Map<Integer, IndexStore.Key> origins = new HashMap<>();
    int[] rows = null;
    int size = table.size();
    for (Term term : terms) {
      int variable = numberOf(term.variable());
      int[] column = domain(variable).codes(table.column(term.column()));
      if (bound.contains(variable)) {
        if (rows == null) {
          workspace.reserve(4L * size);
          rows = IntArrays.sequence(0, size);
        }
        size = keepEqual(rows, size, column, codes[variable]);
      }
      codes[variable] = column;
      domain(variable)
          .rule()
          .ifPresent(
              rule ->
                  origins.put(
                      variable, new IndexStore.Key(List.of(table.column(term.column())), rule)));
      bound = bound.union(VariableSet.of(variable));
    }
    AnnotatedRelation all =
        new AnnotatedRelation(table.size(), bound, codes, annotations, false, null);
    AnnotatedRelation facts =
        rows == null
            ? all.withOrigin(new AnnotatedRelation.Origin(workspace.indexes(), origins))
            : all.gather(rows, size, workspace);
    // Where one column is a key, whether declared or not, there are no duplicates to sum up.
    boolean keyed =
        bound.stream()
            .anyMatch(v -> domain(v).size() >= facts.size && facts.distinctValues(v) == facts.size);
    return keyed ? facts.asDistinct() : facts;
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
