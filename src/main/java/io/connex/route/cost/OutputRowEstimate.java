package io.connex.route.cost;

import io.connex.sql.block.BlockPlan;

/** The number of a block's groups that count towards the time of the memory route. */
final class OutputRowEstimate {
  /** One batch; also the guess for a LIMIT that is a parameter. */
  private static final int BATCH = 1 << 16;

  /** What a driver holds for each value of a result that it buffers. */
  private static final int BYTES_PER_BUFFERED_VALUE = 32;

  private OutputRowEstimate() {}

  /** Whether any of its groups will do for its LIMIT, so that the database may stop early. */
  static boolean stopsEarly(BlockPlan plan) {
    BlockPlan.StreamableFinish streamable = plan.finish().streamable();
    return streamable != null && streamable.limit().count() != null;
  }

  /**
   * A result that is too large for the heap can be read in batches, but not from a driver that
   * buffers it. What counts then is the time until the first batch.
   *
   * @param whole whether the block's groups go to the caller one by one
   */
  static double sent(BlockPlan plan, double groups, boolean whole) {
    BlockPlan.StreamableFinish streamable = plan.finish().streamable();
    if (streamable == null) {
      return plan.sendsAllGroups() ? groups : 0;
    }
    boolean batches = whole && streamable.stable();
    boolean cut = stopsEarly(plan) && (batches || !streamable.filters());
    double wanted = cut ? Math.min(groups, streamable.limit().end().orElse(BATCH)) : groups;
    double bytes = wanted * BYTES_PER_BUFFERED_VALUE * (1 + plan.finish().columns().size());
    return batches && bytes > Runtime.getRuntime().maxMemory() ? BATCH : wanted;
  }
}
