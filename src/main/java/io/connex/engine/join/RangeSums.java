package io.connex.engine.join;

import io.connex.algebra.Sum;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Accumulator;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import io.connex.engine.vector.LongColumn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The ⊕ of each of many ranges of one sequence of rows. */
final class RangeSums {
  private final int[] rows;
  private final int[] from;
  private final int[] to;
  private final Workspace workspace;

  RangeSums(int[] rows, int[] from, int[] to, Workspace workspace) {
    this.rows = rows;
    this.from = from;
    this.to = to;
    this.workspace = workspace;
  }

  Column lengths() {
    int[] lengths = new int[from.length];
    Arrays.setAll(lengths, range -> to[range] - from[range]);
    return new IntColumn(lengths);
  }

  Column of(Column column, Sum sum) {
    long mark = workspace.held();
    workspace.reserve(3 * column.bytes() + 24L * from.length);
    Column values = column.gather(rows, rows.length);
    Column sums = sum == Sum.PLUS && values instanceof FixedColumn fixed ? byPrefixes(fixed) : null;
    sums = sums == null ? byBlocks(values, sum) : sums;
    workspace.keepOnly(mark, sums.bytes());
    return sums;
  }

  /** The difference of two prefix sums, or null if those overflow. */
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
    long[] sums = new long[from.length];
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
    int[] ranges = IntArrays.sequence(0, from.length);
    int[] low = from.clone();
    int[] high = to.clone();
    Column blocks = values;
    int open = ranges.length;
    while (open > 0) {
      workspace.checkpoint();
      int[] left = new int[open];
      int[] right = new int[open];
      for (int i = 0; i < open; i++) {
        left[i] = low[i] % 2 == 1 ? low[i]++ : -1;
        right[i] = low[i] < high[i] && high[i] % 2 == 1 ? --high[i] : -1;
      }
      total.add(ranges, blocks.gather(left, open), from.length);
      total.add(ranges, blocks.gather(right, open), from.length);
      int still = 0;
      for (int i = 0; i < open; i++) {
        if (low[i] < high[i]) {
          ranges[still] = ranges[i];
          low[still] = low[i] / 2;
          high[still++] = high[i] / 2;
        }
      }
      open = still;
      blocks = pairUp(blocks, sum);
    }
    return total.finish(from.length);
  }

  private Column pairUp(Column blocks, Sum sum) {
    int[] pairs = new int[blocks.size()];
    Arrays.setAll(pairs, block -> block / 2);
    Accumulator doubled = Accumulator.of(sum, workspace);
    doubled.add(pairs, blocks, (blocks.size() + 1) / 2);
    return doubled.finish((blocks.size() + 1) / 2);
  }
}
