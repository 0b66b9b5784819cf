package io.connex.engine.join;

import io.connex.algebra.Sum;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Accumulator;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntColumn;
import io.connex.engine.vector.LongColumn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The ⊕ of each of many groups of ranges of one sequence of rows. */
final class RangeSums {
  private final int[] rows;
  private final int[] from;
  private final int[] to;
  private final int[] groupOfRange;
  private final Workspace workspace;
  private int rangeCount;
  private int groupCount;

  RangeSums(int[] rows, int mostRanges, Workspace workspace) {
    this.rows = rows;
    this.from = new int[mostRanges];
    this.to = new int[mostRanges];
    this.groupOfRange = new int[mostRanges];
    this.workspace = workspace;
  }

  /** Adds a range to the current group, unless it is empty. */
  void addRange(int start, int end) {
    if (start < end) {
      from[rangeCount] = start;
      to[rangeCount] = end;
      groupOfRange[rangeCount++] = groupCount;
    }
  }

  /** Ends the current group, and says whether it has any rows. One without does not count. */
  boolean endGroup() {
    boolean found = rangeCount > 0 && groupOfRange[rangeCount - 1] == groupCount;
    groupCount += found ? 1 : 0;
    return found;
  }

  Column lengths() {
    int[] lengths = new int[groupCount];
    for (int range = 0; range < rangeCount; range++) {
      lengths[groupOfRange[range]] += to[range] - from[range];
    }
    return new IntColumn(lengths);
  }

  Column of(Column column, Sum sum) {
    long mark = workspace.held();
    workspace.reserve(3 * column.bytes() + 24L * rangeCount);
    Column values = column.gather(rows, rows.length);
    Column sums = sum == Sum.PLUS && values instanceof FixedColumn fixed ? byPrefixes(fixed) : null;
    if (sums == null) {
      sums = byBlocks(values, sum);
    } else if (groupCount < rangeCount) {
      Accumulator total = Accumulator.of(sum, workspace);
      total.add(groupOfRange, sums, groupCount);
      sums = total.finish(groupCount);
    }
    workspace.keepOnly(mark, sums.bytes());
    return sums;
  }

  /** For each range the difference of two prefix sums, or null if those overflow. */
  private @Nullable Column byPrefixes(FixedColumn values) {
    long[] prefixes = new long[values.size() + 1];
    int[] present = new int[values.size() + 1];
    for (int i = 0; i < values.size(); i++) {
      long value = values.isNull(i) ? 0 : values.unscaled(i);
      prefixes[i + 1] = prefixes[i] + value;
      present[i + 1] = present[i] + (values.isNull(i) ? 0 : 1);
      if (Math.max(Math.abs(value), Math.abs(prefixes[i + 1])) >= 1L << 61) {
        return null;
      }
    }
    long[] sums = new long[rangeCount];
    Arrays.setAll(
        sums,
        range ->
            present[to[range]] == present[from[range]]
                ? LongColumn.NULL
                : prefixes[to[range]] - prefixes[from[range]]);
    return new LongColumn(sums, values.scale());
  }

  /**
   * For sums that cannot be undone: blocks of 1, 2, 4 and so on, at most two of each size a range.
   */
  private Column byBlocks(Column values, Sum sum) {
    Accumulator total = Accumulator.of(sum, workspace);
    int[] groups = groupOfRange.clone();
    int[] low = from.clone();
    int[] high = to.clone();
    Column blocks = values;
    int open = rangeCount;
    while (open > 0) {
      workspace.checkpoint();
      int[] left = new int[open];
      int[] right = new int[open];
      for (int i = 0; i < open; i++) {
        left[i] = low[i] % 2 == 1 ? low[i]++ : -1;
        right[i] = low[i] < high[i] && high[i] % 2 == 1 ? --high[i] : -1;
      }
      total.add(groups, blocks.gather(left, open), groupCount);
      total.add(groups, blocks.gather(right, open), groupCount);
      int still = 0;
      for (int i = 0; i < open; i++) {
        if (low[i] < high[i]) {
          groups[still] = groups[i];
          low[still] = low[i] / 2;
          high[still++] = high[i] / 2;
        }
      }
      open = still;
      blocks = pairUp(blocks, sum);
    }
    return total.finish(groupCount);
  }

  private Column pairUp(Column blocks, Sum sum) {
    int[] pairs = new int[blocks.size()];
    Arrays.setAll(pairs, block -> block / 2);
    Accumulator doubled = Accumulator.of(sum, workspace);
    doubled.add(pairs, blocks, (blocks.size() + 1) / 2);
    return doubled.finish((blocks.size() + 1) / 2);
  }
}
