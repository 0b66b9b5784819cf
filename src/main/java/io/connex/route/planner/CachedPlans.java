package io.connex.route.planner;

import io.connex.algebra.Declined;
import io.connex.route.common.Declinable;
import io.connex.route.cost.BlockEstimate;
import io.connex.sql.FrontEnd;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The plans of one statement's blocks. They hold for as long as its tables are defined as they are.
 */
public final class CachedPlans {
  private static final long ESTIMATES_HOLD = TimeUnit.SECONDS.toNanos(10);

  private final Map<Integer, Declinable<BlockPlan>> plans = new ConcurrentHashMap<>();
  private volatile @Nullable Declinable<Rewritten> rewritten;
  private volatile boolean hidesReads;
  private volatile Estimates estimates = new Estimates();

  /** What depends on the data too, and so holds only briefly. */
  static final class Estimates {
    final Map<Integer, BlockEstimate> blockEstimates = new ConcurrentHashMap<>();
    final Map<Integer, BlockPlan> reducedPlans = new ConcurrentHashMap<>();
    final Map<Integer, BlockPlan> pushedPlans = new ConcurrentHashMap<>();
    final Map<Integer, Double> scanTimes = new ConcurrentHashMap<>();
    final Map<List<Integer>, SqlText> rewrites = new ConcurrentHashMap<>();
    private final long createdAt = System.nanoTime();
  }

  /** The plan of a block, or {@link Declined}. The front end is needed only the first time. */
  BlockPlan planOf(int block, Supplier<FrontEnd> frontEnd) {
    Declinable<BlockPlan> known = plans.get(block);
    if (known == null) {
      FrontEnd translator = frontEnd.get();
      hidesReads = translator.hidesReads();
      known = Declinable.of(() -> translator.translate(block));
      plans.put(block, known);
    }
    return known.get();
  }

  /** The statement as rules have rewritten it, and the plans of its blocks. */
  record Rewritten(ParsedStatement statement, CachedPlans plans) {}

  /** The rewritten statement, or {@link Declined} if there is none. */
  Rewritten rewritten(Supplier<FrontEnd> frontEnd) {
    Declinable<Rewritten> known = rewritten;
    if (known == null) {
      FrontEnd rewriter = frontEnd.get();
      known =
          Declinable.of(
              () ->
                  rewriter
                      .rewrite()
                      .map(statement -> new Rewritten(statement, new CachedPlans()))
                      .orElseThrow(() -> new Declined("no subquery can be rewritten")));
      rewritten = known;
    }
    return known.get();
  }

  boolean hidesReads() {
    return hidesReads;
  }

  Estimates estimates() {
    if (System.nanoTime() - estimates.createdAt > ESTIMATES_HOLD) {
      estimates = new Estimates();
    }
    return estimates;
  }
}
