package io.connex.engine.index;

import io.connex.engine.memory.Workspace;
import java.util.Arrays;

/**
 * Numbers tuples that arrive grouped by one of their columns, one such group at a time. The other
 * columns address an array of stamps. Stamps only grow, so one from before the current group is
 * recognised as old and the array never needs clearing.
 */
public final class StampIndex implements GroupIndex {
  /** Beyond this many combinations of the other columns, hashing is kinder to the cache. */
  public static final int MAX_STAMPS = 1 << 22;

  private final int[] domainSizes;
  private final int clustered;
  private final int[] stamps;
  private int current = -1;
  private int groupStart;
  private int firstId = 1;
  private int next = 1;

  /** The tuples arrive grouped by the column at position {@code clustered}. */
  public StampIndex(int[] domainSizes, int clustered, Workspace workspace) {
    this.domainSizes = domainSizes;
    this.clustered = clustered;
    this.stamps = workspace.ints((int) Math.round(stampCount(domainSizes, clustered)));
  }

  public static double stampCount(int[] domainSizes, int clustered) {
    return KeyIndex.tupleCount(domainSizes) / domainSizes[clustered];
  }

  /** Numbers from 0 again. Call this only between groups. */
  public void restart() {
    if (next > 1 << 30) {
      Arrays.fill(stamps, 0);
      next = 1;
    }
    firstId = next;
    current = -1;
  }

  @Override
  public int size() {
    return next - firstId;
  }

  @Override
  public void insert(int[][] columns, int from, int count, int[] ids) {
    Arrays.fill(ids, 0, count, 0);
    for (int column = 0; column < columns.length; column++) {
      int[] codes = columns[column];
      int radix = domainSizes[column];
      for (int i = 0; i < count && column != clustered; i++) {
        ids[i] = ids[i] * radix + codes[from + i];
      }
    }
    int[] groups = columns[clustered];
    int fresh = next;
    int start = groupStart;
    int group = current;
    for (int i = 0; i < count; i++) {
      if (groups[from + i] != group) {
        group = groups[from + i];
        start = fresh;
      }
      int stamp = stamps[ids[i]];
      int isNew = (stamp - start) >>> 31;
      stamp += (fresh - stamp) & -isNew;
      fresh += isNew;
      stamps[ids[i]] = stamp;
      ids[i] = stamp - firstId;
    }
    next = fresh;
    groupStart = start;
    current = group;
  }
}
