package io.connex.engine.join;

import io.connex.engine.index.RowsByKey;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.IntArrays;
import java.util.Arrays;

/** A relation's tuples sorted by its variables in some order, as one array of codes for each. */
final class Trie {
  /** For each level, the code of each node. */
  final int[][] codes;

  /** For each level but the first, where the children of each node above begin. */
  final int[][] starts;

  /** The relation's row at each node of the last level. */
  final int[] rows;

  /** Whether the last level too is sorted among siblings. */
  final boolean fullySorted;

  /** Whether some tuple occurs twice, in which case the trie is of no use. */
  final boolean hasDuplicates;

  /** Only a relation that is known to be distinct may leave its last level unsorted. */
  Trie(int[][] columns, int[] domainSizes, int size, boolean fullySorted, Workspace workspace) {
    long mark = workspace.held();
    int last = columns.length - 1;
    this.fullySorted = fullySorted;
    rows = sort(columns, domainSizes, size, fullySorted ? last : last - 1, workspace);
    codes = new int[columns.length][];
    starts = AnnotatedRelation.noCodes(columns.length);
    workspace.reserve(size);
    boolean[] startsNode = new boolean[size];
    int parentCount = 0;
    for (int level = 0; level <= last; level++) {
      workspace.reserve(12L * size);
      int[] sorted = IntArrays.gather(columns[level], rows, size);
      int[] nodeCodes = new int[size];
      int[] childStarts = new int[parentCount + 1];
      int nodes = 0;
      int parents = 0;
      for (int row = 0; row < size; row++) {
        if (startsNode[row]) {
          childStarts[parents++] = nodes;
        }
        if (row == 0 || startsNode[row] || sorted[row] != sorted[row - 1]) {
          startsNode[row] = true;
          nodeCodes[nodes++] = sorted[row];
        }
      }
      childStarts[parents] = nodes;
      codes[level] = nodes == size ? nodeCodes : Arrays.copyOf(nodeCodes, nodes);
      starts[level] = childStarts;
      parentCount = nodes;
      workspace.checkpoint();
    }
    hasDuplicates = codes[last].length < size;
    workspace.keepOnly(mark, bytes());
  }

  /** A stable counting sort by each column, the least significant first. */
  private static int[] sort(
      int[][] columns, int[] domainSizes, int size, int lastSorted, Workspace workspace) {
    int[] order = new RowsByKey(columns[lastSorted], domainSizes[lastSorted], workspace).rows;
    for (int level = lastSorted - 1; level >= 0; level--) {
      workspace.reserve(8L * size);
      int[] keys = IntArrays.gather(columns[level], order, size);
      order =
          IntArrays.gather(order, new RowsByKey(keys, domainSizes[level], workspace).rows, size);
    }
    return order;
  }

  long bytes() {
    long ints = rows.length;
    for (int level = 0; level < codes.length; level++) {
      ints += codes[level].length + starts[level].length;
    }
    return 4 * ints;
  }
}
