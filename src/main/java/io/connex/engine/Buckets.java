package io.connex.engine;

/**
 * Rows sorted by a dense id, stably: those of id {@code i} are {@code rows[starts[i]]} up to {@code
 * rows[starts[i + 1]]}.
 */
final class Buckets {
  final int[] starts;
  final int[] rows;

  Buckets(int[] ids, int idCount, Workspace workspace) {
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
}
