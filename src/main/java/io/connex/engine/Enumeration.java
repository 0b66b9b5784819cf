package io.connex.engine;

import io.connex.engine.index.KeyIndex;
import io.connex.engine.index.RowsByKey;
import io.connex.engine.join.AnnotatedRelation;
import io.connex.engine.join.TupleBatch;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.IntArrays;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.List;

/**
 * The paper's enumeration with constant delay. It turns through the output bags like an odometer:
 * each bag is a wheel over the rows that match its parent's row. Since every row has partners
 * below, no wheel is ever empty, and the next group is at most one step for each bag away.
 */
final class Enumeration {
  private final OutputBags output;
  private final Wheel[] wheels;
  private boolean ended;

  private static final class Wheel {
    final int parent;

    /** For each row of the parent, the bucket of the rows that match it. */
    final int[] bucketOfParentRow;

    final RowsByKey buckets;
    int at;
    int end;

    Wheel(int parent, int[] bucketOfParentRow, RowsByKey buckets) {
      this.parent = parent;
      this.bucketOfParentRow = bucketOfParentRow;
      this.buckets = buckets;
    }

    int row() {
      return buckets.rows[at];
    }

    void turnTo(int bucket) {
      at = buckets.starts[bucket];
      end = buckets.starts[bucket + 1];
    }
  }

  /** Takes time and memory linear in the bags. */
  Enumeration(OutputBags output, Workspace workspace) {
    this.output = output;
    List<AnnotatedRelation> bags = output.bags();
    List<Wheel> built = new ArrayList<>();
    int size = bags.get(0).size;
    built.add(new Wheel(-1, new int[0], new RowsByKey(workspace.ints(size), 1, workspace)));
    workspace.release(4L * size);
    for (int bag = 1; bag < bags.size(); bag++) {
      built.add(wheelOf(bags.get(bag), bags.subList(0, bag), workspace));
    }
    wheels = built.toArray(Wheel[]::new);
    ended = size == 0;
    if (!ended) {
      wheels[0].turnTo(0);
      resetAfter(0);
    }
  }

  private Wheel wheelOf(
      AnnotatedRelation bag, List<AnnotatedRelation> earlier, Workspace workspace) {
    VariableSet shared = bag.variables.intersect(AnnotatedRelation.variablesOf(earlier));
    int parent = 0;
    while (!earlier.get(parent).variables.containsAll(shared)) {
      parent++;
    }
    AnnotatedRelation above = earlier.get(parent);
    int[] keys = shared.toArray();
    long mark = workspace.held();
    KeyIndex index = output.encoding().newIndex(keys, bag.size, workspace);
    int[] ids = index.insertAll(bag.codes(keys), bag.size, workspace);
    RowsByKey buckets = new RowsByKey(ids, index.size(), workspace);
    int[] matches = index.findAll(above.codes(keys), above.size, workspace);
    workspace.keepOnly(mark, buckets.bytes() + 4L * matches.length);
    return new Wheel(parent, matches, buckets);
  }

  boolean hasNext() {
    return !ended;
  }

  /** Up to a batch of further groups. */
  TupleBatch next() {
    int[][] rows = new int[wheels.length][IntArrays.BATCH];
    int count = 0;
    for (; count < IntArrays.BATCH && !ended; count++) {
      for (int bag = 0; bag < wheels.length; bag++) {
        rows[bag][count] = wheels[bag].row();
      }
      advance();
    }
    TupleBatch tuples = output.newTuples(count);
    for (int bag = 0; bag < wheels.length; bag++) {
      AnnotatedRelation relation = output.bags().get(bag);
      tuples.rows[bag] = rows[bag];
      for (int variable : relation.variables.toArray()) {
        if (tuples.codes[variable].length == 0) {
          tuples.codes[variable] = IntArrays.gather(relation.codes(variable), rows[bag], count);
        }
      }
    }
    return tuples;
  }

  private void advance() {
    for (int bag = wheels.length - 1; bag >= 0; bag--) {
      if (++wheels[bag].at < wheels[bag].end) {
        resetAfter(bag);
        return;
      }
    }
    ended = true;
  }

  private void resetAfter(int turned) {
    for (int bag = turned + 1; bag < wheels.length; bag++) {
      Wheel wheel = wheels[bag];
      wheel.turnTo(wheel.bucketOfParentRow[wheels[wheel.parent].row()]);
    }
  }
}
