package io.connex.engine;

import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.engine.index.Domain;
import io.connex.engine.index.KeyIndex;
import io.connex.engine.index.KeyedTables;
import io.connex.engine.join.AnnotatedRelation;
import io.connex.engine.join.TupleBatch;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Finds in constant time what one pass has for the groups that another enumerates. The two have the
 * same groups, but their own trees and their own codes.
 */
final class GroupLookup {
  private final OutputBags pass;
  private final List<Key> keys = new ArrayList<>();
  private final List<KeyIndex> indexes = new ArrayList<>();

  /** One key in both passes, with this pass's code for each code of the leading one. */
  private record Key(int leading, int own, IntColumn codes) {}

  GroupLookup(OutputBags leader, OutputBags pass, Workspace workspace) {
    this.pass = pass;
    for (Term output : pass.outputs()) {
      Term same =
          leader.outputs().stream()
              .filter(term -> term.column().equals(output.column()))
              .findFirst()
              .orElseThrow();
      int leading = leader.encoding().numberOf(same.variable());
      int own = pass.encoding().numberOf(output.variable());
      Domain from = leader.encoding().domain(leading);
      Domain to = pass.encoding().domain(own);
      keys.add(new Key(leading, own, recode(output.column(), from, to, workspace)));
    }
    for (AnnotatedRelation bag : pass.bags()) {
      indexes.add(bag.indexed(pass.encoding(), workspace));
    }
  }

  /**
   * A domain's values are distinct, so when they are numbered first their numbers are its codes.
   */
  private static IntColumn recode(Variable key, Domain from, Domain to, Workspace workspace) {
    long mark = workspace.held();
    List<ColumnTable> values = new ArrayList<>();
    for (Domain domain : List.of(to, from)) {
      workspace.reserve(12L * domain.size());
      Column all = domain.decode(IntArrays.sequence(0, domain.size()), domain.size());
      values.add(new ColumnTable(domain.size(), Map.of(key, all)));
    }
    int[] codes = KeyedTables.number(values, List.of(List.of(key), List.of(key)), workspace).get(1);
    workspace.keepOnly(mark, 4L * codes.length);
    return new IntColumn(codes);
  }

  /** This pass's columns for some of the leading pass's groups. */
  ColumnTable find(TupleBatch leading, Workspace workspace) {
    TupleBatch tuples = pass.newTuples(leading.count);
    for (Key key : keys) {
      tuples.codes[key.own()] =
          IntArrays.gather(key.codes().values, leading.codes[key.leading()], tuples.count);
    }
    for (int bag = 0; bag < indexes.size(); bag++) {
      int[][] codes = tuples.codes(pass.bags().get(bag).variables.toArray());
      tuples.rows[bag] = indexes.get(bag).findAll(codes, tuples.count, workspace);
    }
    return pass.groupsAt(tuples, workspace);
  }
}
