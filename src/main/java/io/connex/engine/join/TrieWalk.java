package io.connex.engine.join;

import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** One thread's walk down the tries of a {@link GenericJoin}. */
final class TrieWalk implements BagJoin.Runner {
  private final GenericJoin join;
  private final Workspace workspace;

  /** For each depth, the cursors of the inputs that have its variable. */
  private final TrieCursor[][] cursors;

  /** For each input, the cursor at its last level. */
  private final TrieCursor[] leaves;

  private final int[] annotated;
  private final int[] wantedDepths;
  private final boolean countsLast;
  private final int[] binding;
  private final int[][] codes;
  private final int[][] rows;
  private final int[] weights = new int[IntArrays.BATCH];
  private int count;
  private long unchecked;
  private Consumer<TupleBatch> sink = tuples -> {};

  TrieWalk(GenericJoin join, Workspace workspace) {
    this.join = join;
    this.workspace = workspace;
    int[] order = join.order;
    List<AnnotatedRelation> inputs = join.inputs();
    cursors = new TrieCursor[order.length][];
    leaves = new TrieCursor[inputs.size()];
    int[] levels = new int[inputs.size()];
    for (int depth = 0; depth < order.length; depth++) {
      List<TrieCursor> here = new ArrayList<>();
      int domainSize = join.encoding.domain(order[depth]).size();
      for (int input = 0; input < leaves.length; input++) {
        if (inputs.get(input).variables.contains(order[depth])) {
          Trie trie = join.tries.get(input);
          leaves[input] =
              new TrieCursor(trie, levels[input]++, leaves[input], domainSize, workspace);
          leaves[input].steady =
              depth == 0 || !inputs.get(input).variables.contains(order[depth - 1]);
          here.add(leaves[input]);
        }
      }
      cursors[depth] = here.toArray(new TrieCursor[0]);
    }
    annotated =
        IntStream.range(0, leaves.length).filter(i -> inputs.get(i).isAnnotated()).toArray();
    wantedDepths =
        IntStream.range(0, order.length).filter(d -> join.wanted.contains(order[d])).toArray();
    countsLast = GenericJoin.canCount(inputs, order[order.length - 1], join.wanted);
    binding = new int[order.length];
    codes = new int[wantedDepths.length][IntArrays.BATCH];
    rows = new int[annotated.length][IntArrays.BATCH];
  }

  @Override
  public void run(int morsel, Consumer<TupleBatch> receiver) {
    sink = receiver;
    long values = cursors[0][0].codes.length;
    int morsels = join.morselCount();
    visit(0, (int) (values * morsel / morsels), (int) (values * (morsel + 1) / morsels));
    flush();
  }

  /**
   * Goes through the shortest list of candidates, unless that is a steady one, which is best marked
   * once.
   */
  private void bind(int depth) {
    TrieCursor[] here = cursors[depth];
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < here.length; i++) {
      long cost = here[i].open() * (here[i].steady ? (long) TrieCursor.SEARCH_COST : 1);
      if (cost < least) {
        least = cost;
        best = i;
      }
    }
    TrieCursor lead = here[best];
    here[best] = here[0];
    here[0] = lead;
    visit(depth, lead.from, lead.to);
  }

  /** Tries some candidates of a depth's first cursor against its others. */
  private void visit(int depth, int from, int to) {
    TrieCursor[] here = cursors[depth];
    for (int i = 1; i < here.length; i++) {
      here[i].expect(to - from);
    }
    unchecked += to - from;
    if (unchecked > 1 << 20) {
      unchecked = 0;
      workspace.checkpoint();
    }
    boolean last = depth == cursors.length - 1;
    if (last && countsLast) {
      emit(countCommon(here, from, to));
      return;
    }
    TrieCursor lead = here[0];
    for (int at = from; at < to; at++) {
      int code = lead.codes[at];
      if (allHave(here, code)) {
        lead.position = at;
        binding[depth] = code;
        if (last) {
          emit(1);
        } else {
          bind(depth + 1);
        }
      }
    }
  }

  private static boolean allHave(TrieCursor[] here, int code) {
    for (int i = 1; i < here.length; i++) {
      if (!here[i].find(code)) {
        return false;
      }
    }
    return true;
  }

  /** The innermost loop of counting triangles and cliques, so the usual cases have no branches. */
  private static int countCommon(TrieCursor[] here, int from, int to) {
    int[] candidates = here[0].codes;
    int missing = 0;
    if (here.length == 2 && here[1].marked) {
      int[] marks = here[1].marks;
      int first = here[1].from;
      int last = here[1].to - 1;
      for (int at = from; at < to; at++) {
        int mark = marks[candidates[at]];
        missing += ((mark - first) | (last - mark)) >>> 31;
      }
    } else if (here.length == 3 && here[1].marked && here[2].marked) {
      TrieCursor one = here[1];
      TrieCursor two = here[2];
      for (int at = from; at < to; at++) {
        int a = one.marks[candidates[at]];
        int b = two.marks[candidates[at]];
        missing += ((a - one.from) | (one.to - 1 - a) | (b - two.from) | (two.to - 1 - b)) >>> 31;
      }
    } else {
      for (int at = from; at < to; at++) {
        missing += allHave(here, candidates[at]) ? 0 : 1;
      }
    }
    return to - from - missing;
  }

  private void emit(int weight) {
    if (weight == 0) {
      return;
    }
    for (int i = 0; i < wantedDepths.length; i++) {
      codes[i][count] = binding[wantedDepths[i]];
    }
    for (int i = 0; i < annotated.length; i++) {
      rows[i][count] = leaves[annotated[i]].position;
    }
    weights[count++] = weight;
    if (count == IntArrays.BATCH) {
      flush();
    }
  }

  private void flush() {
    TupleBatch tuples = new TupleBatch(count, join.encoding.variableCount(), leaves.length);
    for (int i = 0; i < wantedDepths.length; i++) {
      tuples.codes[join.order[wantedDepths[i]]] = codes[i];
    }
    for (int i = 0; i < annotated.length; i++) {
      tuples.rows[annotated[i]] =
          IntArrays.gather(join.tries.get(annotated[i]).rows, rows[i], count);
    }
    tuples.weights = countsLast ? Arrays.copyOf(weights, count) : tuples.weights;
    count = 0;
    TupleBatch passing = join.encoding.filter(tuples, join.conditions, join.wanted.toArray());
    if (passing.count > 0) {
      sink.accept(passing);
    }
  }
}
