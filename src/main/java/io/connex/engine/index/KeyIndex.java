package io.connex.engine.index;

import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers tuples of dense codes from 0 in order of arrival. A tuple is packed into one number,
 * which addresses an array directly when the possible tuples are few, and is hashed otherwise.
 */
public final class KeyIndex implements GroupIndex {
  private static final long ALWAYS_DIRECT = 1 << 16;
  private static final long NEVER_DIRECT = 1 << 28;

  private final int[] domainSizes;

  /** Numbers all columns but the last, when the whole tuple does not fit a {@code long}. */
  private final @Nullable KeyIndex prefix;

  /** Holds an id plus one for each packed tuple; empty when hashing. */
  private final int[] direct;

  private final @Nullable LongIndex hashed;
  private int size;

  public KeyIndex(int[] domainSizes, long expectedRows, Workspace workspace) {
    this.domainSizes = domainSizes;
    double tuples = tupleCount(domainSizes);
    prefix =
        tuples < 0x1p62
            ? null
            : new KeyIndex(
                Arrays.copyOf(domainSizes, domainSizes.length - 1), expectedRows, workspace);
    boolean few = isDirect(domainSizes, expectedRows);
    direct = workspace.ints(few ? (int) tuples : 0);
    hashed = few ? null : new LongIndex(workspace);
  }

  public static double tupleCount(int[] domainSizes) {
    double tuples = 1;
    for (int domainSize : domainSizes) {
      tuples *= domainSize;
    }
    return tuples;
  }

  /** One column always is: its domain is no larger than the columns that it was made from. */
  public static boolean isDirect(int[] domainSizes, long expectedRows) {
    long room = domainSizes.length == 1 ? NEVER_DIRECT : Math.max(ALWAYS_DIRECT, 8 * expectedRows);
    return tupleCount(domainSizes) <= Math.min(NEVER_DIRECT, room);
  }

  @Override
  public int size() {
    return size;
  }

  public long bytes() {
    return 4L * direct.length
        + (hashed == null ? 0 : hashed.bytes())
        + (prefix == null ? 0 : prefix.bytes());
  }

  @Override
  public void insert(int[][] columns, int from, int count, int[] ids) {
    if (hashed == null && domainSizes.length == 1) {
      insertCodes(columns[0], from, count, ids);
      return;
    }
    if (prefix != null) {
      prefix.insert(columns, from, count, ids);
    }
    long[] packed = pack(columns, from, count, ids);
    if (hashed != null) {
      for (int i = 0; i < count; i++) {
        ids[i] = hashed.insert(packed[i]);
      }
      size = hashed.size();
      return;
    }
    for (int i = 0; i < count; i++) {
      int slot = (int) packed[i];
      if (direct[slot] == 0) {
        direct[slot] = ++size;
      }
      ids[i] = direct[slot] - 1;
    }
  }

  /** The ids of a whole relation's tuples. */
  public int[] insertAll(int[][] columns, int rows, Workspace workspace) {
    return inBatches(rows, workspace, (from, count, ids) -> insert(columns, from, count, ids));
  }

  public int[] findAll(int[][] columns, int rows, Workspace workspace) {
    return inBatches(rows, workspace, (from, count, ids) -> find(columns, from, count, ids));
  }

  private interface Batch {
    void number(int from, int count, int[] ids);
  }

  private static int[] inBatches(int rows, Workspace workspace, Batch batch) {
    int[] all = workspace.ints(rows);
    int[] ids = new int[IntArrays.BATCH];
    for (int from = 0; from < rows; from += IntArrays.BATCH) {
      workspace.checkpoint();
      int count = Math.min(IntArrays.BATCH, rows - from);
      batch.number(from, count, ids);
      System.arraycopy(ids, 0, all, from, count);
    }
    return all;
  }

  /** Like {@link #insert}, but writes -1 for a tuple that was never inserted. */
  public void find(int[][] columns, int from, int count, int[] ids) {
    if (hashed == null && domainSizes.length == 1) {
      int[] codes = columns[0];
      for (int i = 0; i < count; i++) {
        ids[i] = direct[codes[from + i]] - 1;
      }
      return;
    }
    if (prefix != null) {
      prefix.find(columns, from, count, ids);
    }
    long[] packed = pack(columns, from, count, ids);
    for (int i = 0; i < count; i++) {
      ids[i] = hashed != null ? hashed.find(packed[i]) : direct[(int) packed[i]] - 1;
    }
  }

  private long[] pack(int[][] columns, int from, int count, int[] prefixIds) {
    long[] packed = new long[count];
    int first = 0;
    if (prefix != null) {
      // A missing prefix packs to a negative number, which is never inserted.
      Arrays.setAll(packed, i -> prefixIds[i]);
      first = domainSizes.length - 1;
    }
    for (int column = first; column < domainSizes.length; column++) {
      int[] codes = columns[column];
      long radix = domainSizes[column];
      for (int i = 0; i < count; i++) {
        packed[i] = packed[i] * radix + codes[from + i];
      }
    }
    return packed;
  }

  private void insertCodes(int[] codes, int from, int count, int[] ids) {
    int known = size;
    for (int i = 0; i < count; i++) {
      int code = codes[from + i];
      int id = direct[code];
      if (id == 0) {
        id = ++known;
        direct[code] = id;
      }
      ids[i] = id - 1;
    }
    size = known;
  }
}
