package io.connex.engine.join;

import io.connex.engine.memory.Workspace;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's place at one level of a trie: the children of the node chosen above. A code is found
 * among them by binary search until that has cost as much as marking them all in an array by code.
 */
final class TrieCursor {
  /** A binary search costs about this many marks. */
  static final int SEARCH_COST = 12;

  final int[] codes;
  int from;
  int to;
  int position;
  boolean marked;

  /** Whether its range stays the same while the variable before its own goes through its values. */
  boolean steady;

  /** The position of each code. One outside the current range is left over, and means absent. */
  int[] marks = {};

  private final int[] starts;
  private final boolean sorted;
  private final int domainSize;
  private final Workspace workspace;
  private final @Nullable TrieCursor parent;
  private int parentPosition = -1;
  private long searched;

  TrieCursor(
      Trie trie, int level, @Nullable TrieCursor parent, int domainSize, Workspace workspace) {
    this.codes = trie.codes[level];
    this.starts = trie.starts[level];
    this.sorted = trie.fullySorted || level < trie.codes.length - 1;
    this.parent = parent;
    this.domainSize = domainSize;
    this.workspace = workspace;
    this.to = codes.length;
  }

  /** Follows the level above, and says how many nodes are now in range. */
  int open() {
    if (parent != null && parent.position != parentPosition) {
      parentPosition = parent.position;
      from = starts[parentPosition];
      to = starts[parentPosition + 1];
      marked = false;
      searched = 0;
    }
    return to - from;
  }

  /** Makes ready for some calls of {@link #find}. */
  void expect(int probes) {
    searched += (long) probes * SEARCH_COST;
    if (!marked && (!sorted || searched >= to - from)) {
      if (marks.length == 0) {
        marks = workspace.ints(domainSize);
        Arrays.fill(marks, -1);
      }
      for (int at = from; at < to; at++) {
        marks[codes[at]] = at;
      }
      marked = true;
    }
  }

  /** Moves to a code if it is in range. */
  boolean find(int code) {
    position = marked ? marks[code] : Arrays.binarySearch(codes, from, to, code);
    return position >= from && position < to;
  }
}
