package io.connex.query;

import io.connex.algebra.Variable;
import io.connex.engine.Evaluator;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Gives the engine the rows of a query's leaves, and turns its numbers back into values. */
final class Inputs implements Evaluator.Host {
  private final List<Leaf<?>> leaves;
  private final Map<Leaf.Selection, Rows> rows;
  private final Workspace workspace;
  private final Map<Variable, Coding> codings = new HashMap<>();

  /** Takes the rows of the database's tables, and selects those in memory itself. */
  Inputs(List<Leaf<?>> leaves, Map<Leaf.Selection, Rows> stored, Workspace workspace) {
    this.leaves = leaves;
    this.workspace = workspace;
    rows = new HashMap<>(stored);
    positionsOf(leaves)
        .forEach(
            (selection, positions) -> {
              if (selection.table().origin() instanceof Origin.Memory memory) {
                rows.put(selection, Rows.select(selection, memory, positions));
              }
            });
    bindingsOf(leaves)
        .forEach(
            (variable, places) -> {
              List<Cells> columns = places.stream().map(place -> place.in(rows)).toList();
              codings.put(variable, Coding.of(columns, workspace));
            });
  }

  /** One column of one selection. */
  record Place(Leaf.Selection selection, int position) {
    Cells in(Map<Leaf.Selection, Rows> read) {
      return Objects.requireNonNull(read.get(selection)).cells(position);
    }

    boolean isStored() {
      return selection.isStored();
    }

    @Override
    public String toString() {
      return Cells.nameOf(selection.table(), position);
    }
  }

  /** The columns to read of each selection. */
  static Map<Leaf.Selection, Set<Integer>> positionsOf(List<Leaf<?>> leaves) {
    Map<Leaf.Selection, Set<Integer>> positions = new LinkedHashMap<>();
    for (Leaf<?> leaf : leaves) {
      leaf.positions()
          .forEach(positions.computeIfAbsent(leaf.selection(), absent -> new TreeSet<>())::add);
    }
    return positions;
  }

  /** The columns that each variable is bound to. */
  static Map<Variable, List<Place>> bindingsOf(List<Leaf<?>> leaves) {
    Map<Variable, List<Place>> bindings = new LinkedHashMap<>();
    for (Leaf<?> leaf : leaves) {
      for (Leaf.Key key : leaf.keys()) {
        bindings
            .computeIfAbsent(key.variable(), absent -> new ArrayList<>())
            .add(new Place(leaf.selection(), key.position()));
      }
    }
    return bindings;
  }

  @Override
  public io.connex.engine.vector.ColumnTable input(int id) {
    Leaf<?> leaf = leaves.get(id);
    Rows read = Objects.requireNonNull(rows.get(leaf.selection()));
    Map<Variable, Column> columns =
        new LinkedHashMap<>(new LaneColumns<>(leaf, read, workspace).build());
    for (Leaf.Key key : leaf.keys()) {
      columns.put(key.column(), codingOf(key.variable()).encode(read.cells(key.position())));
    }
    return new io.connex.engine.vector.ColumnTable(read.size(), columns);
  }

  @Override
  public Column compute(Variable column, io.connex.engine.vector.ColumnTable operands) {
    throw new IllegalStateException("a query of the API delegates nothing");
  }

  @Nullable Object decode(Variable variable, Column column, int row) {
    return codingOf(variable).decode(column, row);
  }

  private Coding codingOf(Variable variable) {
    return Objects.requireNonNull(codings.get(variable));
  }
}
