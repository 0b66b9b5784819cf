package io.connex.engine.index;

/** Numbers tuples of codes from 0 in order of arrival. */
public interface GroupIndex {
  /** Writes the id of each of {@code count} tuples that start at row {@code from}. */
  void insert(int[][] columns, int from, int count, int[] ids);

  int size();
}
