package io.connex.engine.index;

import io.connex.engine.memory.Workspace;

/**
 * Rows sorted by a dense id, stably: those of id {@code i} are {@code rows[starts[i]]} up to {@code
 * rows[starts[i + 1]]}.
 */
public final class RowsByKey {
  public final int[] starts;
  public final int[] rows;

  public RowsByKey(int[] ids, int idCount, Workspace workspace) {
    starts = workspace.ints(idCount + 2);
    rows = workspace.ints(ids.length);
    for (int id : ids) {
      starts[id + 2]++;
    }
    for (int id = 2; id < starts.length; id++) {
      starts[id] += starts[id - 1];
    }
    for (int row = 0; row < ids.length; row++) {
      rows[starts[ids[row] + 1]++] = row;
    }
  }

  /** The size of the bucket that a row is in, on average. Under skew that is far above the mean. */
  public double typicalSize() {
    double squares = 0;
    for (int id = 0; id + 2 < starts.length; id++) {
      double size = starts[id + 1] - starts[id];
      squares += size * size;
    }
    return Math.max(1, squares / Math.max(1, rows.length));
  }

  public long bytes() {
    return 4L * (starts.length + rows.length);
  }
}
