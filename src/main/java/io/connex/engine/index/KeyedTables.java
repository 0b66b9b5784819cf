package io.connex.engine.index;

import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.engine.vector.ColumnTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Operations that match the rows of whole tables by the values of some columns. */
public final class KeyedTables {
  private KeyedTables() {}

  /** For each of several tables, a number for each row that is equal where the keys are. */
  public static List<int[]> number(
      List<ColumnTable> tables, List<List<Variable>> keys, Workspace workspace) {
    int width = keys.get(0).size();
    int[] domainSizes = new int[width];
    int[][][] codes = new int[tables.size()][width][];
    for (int key = 0; key < width; key++) {
      List<Column> columns = new ArrayList<>();
      for (int table = 0; table < tables.size(); table++) {
        columns.add(tables.get(table).column(keys.get(table).get(key)));
      }
      Domain domain = new Domain(columns, keys.get(0).get(key).verbatim(), workspace);
      domainSizes[key] = domain.size();
      for (int table = 0; table < tables.size(); table++) {
        codes[table][key] = domain.codes(columns.get(table));
      }
    }
    KeyIndex index =
        new KeyIndex(domainSizes, tables.stream().mapToLong(ColumnTable::size).sum(), workspace);
    List<int[]> numbers = new ArrayList<>();
    for (int table = 0; table < tables.size(); table++) {
      numbers.add(index.insertAll(codes[table], tables.get(table).size(), workspace));
    }
    return numbers;
  }

  /** The columns of all tables side by side. Each must hold the same keys, once. */
  public static ColumnTable align(
      List<ColumnTable> tables, List<Variable> keys, Workspace workspace) {
    ColumnTable first = tables.get(0);
    Map<Variable, Column> columns = new LinkedHashMap<>(first.columns());
    for (ColumnTable other : tables.subList(1, tables.size())) {
      if (other.size() != first.size()) {
        throw new IllegalStateException("the passes of one block disagree on its groups");
      }
      // The other table's keys are distinct, so their numbers are its rows.
      int[] rows = number(List.of(other, first), List.of(keys, keys), workspace).get(1);
      Map<Variable, Column> added = new LinkedHashMap<>(other.columns());
      added.keySet().removeAll(columns.keySet());
      columns.putAll(
          new ColumnTable(other.size(), added).gather(rows, rows.length, workspace).columns());
    }
    return new ColumnTable(first.size(), columns);
  }

  /** See {@link io.connex.algebra.Relation.Padding}. */
  public static ColumnTable pad(
      ColumnTable input,
      List<Term> keys,
      ColumnTable wanted,
      ColumnTable filler,
      Workspace workspace) {
    List<int[]> numbers =
        number(
            List.of(input, wanted),
            List.of(
                keys.stream().map(Term::column).toList(),
                keys.stream().map(Term::variable).toList()),
            workspace);
    int firstUnseen = 0;
    for (int number : numbers.get(0)) {
      firstUnseen = Math.max(firstUnseen, number + 1);
    }
    int[] missing = workspace.ints(wanted.size());
    int count = 0;
    for (int row = 0; row < wanted.size(); row++) {
      if (numbers.get(1)[row] == firstUnseen + count) {
        missing[count++] = row;
      }
    }
    if (count == 0) {
      return input;
    }
    Map<Variable, Column> padding =
        new LinkedHashMap<>(filler.gather(workspace.ints(count), count, workspace).columns());
    for (Term key : keys) {
      workspace.reserve(8L * count);
      padding.put(key.column(), wanted.column(key.variable()).gather(missing, count));
    }
    return union(List.of(input, new ColumnTable(count, padding)), workspace);
  }

  public static ColumnTable union(List<ColumnTable> tables, Workspace workspace) {
    Map<Variable, Column> columns = new LinkedHashMap<>();
    for (ColumnTable table : tables) {
      for (Variable name : table.columns().keySet()) {
        columns.computeIfAbsent(
            name,
            absent ->
                ColumnBuilder.concatenate(
                    tables.stream().map(part -> part.columnOrNulls(name)).toList(), workspace));
        workspace.checkpoint();
      }
    }
    return new ColumnTable(
        tables.stream().mapToInt(ColumnTable::size).reduce(0, Math::addExact), columns);
  }
}
