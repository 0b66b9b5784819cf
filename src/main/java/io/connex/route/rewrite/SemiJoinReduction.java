package io.connex.route.rewrite;

import io.connex.dialect.Estimates;
import io.connex.source.Estimator;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Passes the keys of a table with a selective filter to the fetches of the tables that join it.
 *
 * <p>Before: {@code SELECT post_id FROM votes}. After: {@code SELECT post_id FROM votes WHERE
 * post_id IN (SELECT id FROM posts WHERE user_id = 7)}, where the database expects that to be much
 * faster.
 */
final class SemiJoinReduction {
  /** A fetch that is quicker than this is not worth another question to the database. */
  private static final double LEAST_TIME = 5e6;

  private static final double LEAST_ROW_RATIO = 20;
  private static final double LEAST_GAIN = 2.5;

  private final BlockPlan plan;
  private final Estimator estimator;

  /** For each input, the best fetch found that serves it. */
  private final List<Fetch> best = new ArrayList<>();

  private final Set<Integer> reduced = new HashSet<>();

  private SemiJoinReduction(BlockPlan plan, Estimator estimator) {
    this.plan = plan;
    this.estimator = estimator;
    plan.inputs().forEach(input -> best.add(plan.fetches().get(Math.max(0, input.fetch()))));
  }

  static BlockPlan apply(BlockPlan plan, Estimator estimator) {
    SemiJoinReduction passing = new SemiJoinReduction(plan, estimator);
    List<BlockPlan.SemiJoin> untried = new ArrayList<>(plan.semiJoins());
    while (passing.tryRound(untried)) {
      // A table that has just been reduced may now have keys worth passing on.
      untried.removeIf(join -> passing.reduced.contains(join.target()));
    }
    return passing.reduced.isEmpty() ? plan : passing.rewrite();
  }

  /** Tries each semi-join that is worth it now, and says whether there was one. */
  private boolean tryRound(List<BlockPlan.SemiJoin> untried) {
    estimator.prefetch(untried.stream().flatMap(join -> narrow(join).stream()).toList());
    return untried.removeIf(this::tryToReduce);
  }

  /** Whether the semi-join has now been tried. */
  private boolean tryToReduce(BlockPlan.SemiJoin join) {
    Fetch narrowed = narrow(join).orElse(null);
    if (narrowed == null) {
      return false;
    }
    double whole = estimator.estimate(best.get(join.target())).nanos();
    if (estimator.estimate(narrowed).nanos() * LEAST_GAIN < whole) {
      best.set(join.target(), narrowed);
      reduced.add(join.target());
    }
    return true;
  }

  /** The target's fetch with the source's keys, if that is worth estimating. */
  private Optional<Fetch> narrow(BlockPlan.SemiJoin join) {
    Fetch source = best.get(join.source());
    Fetch target = best.get(join.target());
    boolean filtered = reduced.contains(join.source()) || source.isFiltered();
    if (!filtered
        || source.choosesRows()
        || !source.sql().blocks().isEmpty()
        || !target.sql().blocks().isEmpty()) {
      return Optional.empty();
    }
    Estimates.Query whole = estimator.estimate(target);
    if (whole.nanos() < LEAST_TIME
        || estimator.estimate(source).rows() * LEAST_ROW_RATIO > whole.rows()) {
      return Optional.empty();
    }
    return Optional.of(
        target.withFilter(
            SqlText.of(join.targetKey(), " IN (", source.select(List.of(join.sourceKey())), ")")));
  }

  /** A shared fetch is given up only if none of its inputs needs it whole. */
  private BlockPlan rewrite() {
    Set<Integer> neededWhole = new HashSet<>();
    for (int id = 0; id < plan.inputs().size(); id++) {
      if (!reduced.contains(id)) {
        neededWhole.add(plan.inputs().get(id).fetch());
      }
    }
    List<Fetch> fetches = new ArrayList<>();
    List<BlockPlan.Input> inputs = new ArrayList<>();
    for (BlockPlan.Input input : plan.inputs()) {
      if (input.fetch() < 0) {
        inputs.add(input);
        continue;
      }
      Fetch fetch =
          neededWhole.contains(input.fetch())
              ? plan.fetches().get(input.fetch())
              : best.get(inputs.size());
      if (!fetches.contains(fetch)) {
        fetches.add(fetch);
      }
      inputs.add(new BlockPlan.Input(fetches.indexOf(fetch), input.fields()));
    }
    return plan.withFetches(fetches, inputs);
  }
}
