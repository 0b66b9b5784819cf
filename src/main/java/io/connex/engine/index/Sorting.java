package io.connex.engine.index;

import io.connex.algebra.Numbers;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Sorts the rows of a column by value. NULL comes before every value. */
public final class Sorting {
  private Sorting() {}

  /**
   * For each row, how many of a sorted list of the column's distinct values come before its own.
   */
  static int[] ranks(Column column, Workspace workspace) {
    Domain domain = new Domain(List.of(column), false, workspace);
    int[] rankOfCode = ranksOfCodes(domain, workspace);
    workspace.reserve(4L * column.size());
    return IntArrays.gather(rankOfCode, domain.codes(column), column.size());
  }

  /** A different rank for each code of a domain, in the order of their values. */
  static int[] ranksOfCodes(Domain domain, Workspace workspace) {
    int size = domain.size();
    workspace.reserve(24L * size);
    Column values = domain.decode(IntArrays.sequence(0, size), size);
    int[] ranks = workspace.ints(size);
    if (values instanceof FixedColumn fixed) {
      long[] unsorted = fixed.longs();
      long[] sorted = unsorted.clone();
      Arrays.sort(sorted);
      Arrays.setAll(ranks, code -> Arrays.binarySearch(sorted, unsorted[code]));
      return ranks;
    }
    Comparator<Integer> byValue =
        (a, b) ->
            values.isNull(a) || values.isNull(b)
                ? Boolean.compare(values.isNull(b), values.isNull(a))
                : Numbers.compare(
                    Objects.requireNonNull(values.get(a)), Objects.requireNonNull(values.get(b)));
    int rank = 0;
    for (int code : IntStream.range(0, size).boxed().sorted(byValue).toList()) {
      ranks[code] = rank++;
    }
    return ranks;
  }

  public static int[] sortedRows(Column column, boolean descending, Workspace workspace) {
    int[] ranks = ranks(column, workspace);
    int highest = Arrays.stream(ranks).max().orElse(0);
    if (descending) {
      Arrays.setAll(ranks, row -> highest - ranks[row]);
    }
    return new RowsByKey(ranks, highest + 1, workspace).rows;
  }

  /**
   * The rows that are NULL, or no further down the order than the one at position {@code count}.
   */
  public static int[] top(Column column, boolean descending, int count, Workspace workspace) {
    long[] values =
        column instanceof FixedColumn fixed
            ? fixed.longs()
            : new IntColumn(ranks(column, workspace)).longs();
    workspace.reserve(12L * values.length);
    long sign = descending ? -1 : 1;
    PriorityQueue<Long> best = new PriorityQueue<>(Comparator.reverseOrder());
    long cutoff = Long.MAX_VALUE;
    for (int row = 0; row < values.length && count > 0 && count < values.length / 2; row++) {
      if (sign * values[row] < cutoff && !column.isNull(row)) {
        best.add(sign * values[row]);
        if (best.size() > count) {
          best.remove();
          cutoff = best.element();
        }
      }
    }
    long last = cutoff;
    return IntStream.range(0, values.length)
        .filter(row -> sign * values[row] <= last || column.isNull(row))
        .toArray();
  }

  /** Sorts a stretch of values, and moves each one's row with it. */
  public static void sortTogether(long[] values, int[] rows, int from, int to) {
    if (to - from < 2) {
      return;
    }
    long[] unsorted = Arrays.copyOfRange(values, from, to);
    int[] oldRows = Arrays.copyOfRange(rows, from, to);
    Arrays.sort(values, from, to);
    int[] placed = new int[to - from];
    for (int i = 0; i < unsorted.length; i++) {
      int first =
          unsorted[i] == Long.MIN_VALUE ? from : firstAbove(values, from, to, unsorted[i] - 1);
      rows[first + placed[first - from]++] = oldRows[i];
    }
  }

  /** The first position in a sorted stretch whose value exceeds a limit, or the stretch's end. */
  public static int firstAbove(long[] sorted, int from, int to, long limit) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] > limit) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
