package io.connex.route.memory;

import io.connex.algebra.Variable;
import io.connex.engine.index.Domain;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import io.connex.plan.PossibleGroups;
import io.connex.plan.Statistics;
import io.connex.plan.VariableSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The statistics of some columns of a block's fetched inputs, from a sample of their rows. */
record InputStatistics(List<ColumnTable> inputs, List<Variable> columns, Workspace workspace)
    implements Statistics {
  private static final int SAMPLE = 2 * PossibleGroups.MOST;

  /** A prime above any table's size. Its multiples visit each row once, in a scattered order. */
  private static final long STRIDE = 2_654_435_761L;

  /** The groups by those of the columns that an input has. The others are aggregates. */
  int possibleGroups() {
    List<VariableSet> atoms = inputs.stream().map(this::columnsIn).toList();
    return PossibleGroups.of(atoms, VariableSet.unionOf(atoms), this);
  }

  private VariableSet columnsIn(ColumnTable input) {
    return VariableSet.of(
        IntStream.range(0, columns.size())
            .filter(position -> input.columns().containsKey(columns.get(position)))
            .toArray());
  }

  @Override
  public double rows(int atom) {
    return inputs.get(atom).size();
  }

  @Override
  public double distinct(int atom, int variable) {
    Column column = inputs.get(atom).column(columns.get(variable));
    long mark = workspace.held();
    int[] rows = workspace.ints(Math.min(SAMPLE, column.size()));
    Arrays.setAll(rows, i -> (int) (i * STRIDE % column.size()));
    Column sample = column.gather(rows, rows.length);
    BitSet seen = new BitSet();
    Arrays.stream(new Domain(List.of(sample), false, workspace).codes(sample)).forEach(seen::set);
    workspace.keepOnly(mark, 0);
    return seen.cardinality();
  }
}
