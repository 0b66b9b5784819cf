package io.connex.sql.translate;

import io.connex.algebra.Declined;
import io.connex.algebra.Relation;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.translate.aggregate.AggregateCall;
import io.connex.sql.translate.aggregate.DelegatedCall;
import io.connex.sql.translate.aggregate.FusedBlocks;
import io.connex.sql.translate.aggregate.GroupKeys;
import io.connex.sql.translate.aggregate.Groups;
import io.connex.sql.translate.aggregate.RemoveIdleJoins;
import io.connex.sql.translate.finish.FinishWriter;
import io.connex.sql.translate.finish.PlanDependence;
import io.connex.sql.translate.finish.ProvenanceMeasures;
import io.connex.sql.translate.finish.PushHavingAndTopN;
import io.connex.sql.translate.finish.PushLimitToInputs;
import io.connex.sql.translate.finish.SortKeys;
import io.connex.sql.translate.scalar.FetchCollector;
import io.connex.sql.translate.scalar.TranslationContext;
import io.connex.vocabulary.Semantics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Translates one aggregate block, fused with as many of the blocks inside it as the laws allow. */
public final class BlockTranslator {
  private final Binder binder;
  private final Semantics semantics;
  private final BoundBlock block;
  private final boolean outermost;
  private final GroupKeys keys;

  private BlockTranslator(Binder binder, Semantics semantics, BoundBlock block, boolean outermost) {
    this.binder = binder;
    this.semantics = semantics;
    this.block = block;
    this.outermost = outermost;
    this.keys = GroupKeys.of(block, binder);
  }

  /** The plan of a block that has been bound and rewritten, or {@link Declined}. */
  public static BlockPlan translate(
      Block written, BoundBlock block, Binder binder, Semantics semantics) {
    BlockTranslator translator =
        new BlockTranslator(binder, semantics, block, written.isOutermost());
    FusedBlocks fused = new FusedBlocks(binder, block);
    // Provenance names the rows of this block's own sources, which fusing would do away with.
    return written.asksProvenance() ? translator.plan(fused, true) : translator.deepest(fused);
  }

  private BlockPlan deepest(FusedBlocks fused) {
    Optional<FusedBlocks> deeper = fused.deeper();
    if (deeper.isPresent()) {
      try {
        return deepest(deeper.get());
      } catch (Declined notFusable) {
        return plan(fused, false);
      }
    }
    return plan(fused, false);
  }

  private BlockPlan plan(FusedBlocks fused, boolean withProvenance) {
    if (keys.sets().size() > 1
        && keys.all().stream().map(fused::lowerKey).distinct().count() < keys.all().size()) {
      throw new Declined(
          "ROLLUP, CUBE or GROUPING SETS has two copies of a subquery's key; keep one");
    }
    List<Expr> calls =
        block.results().stream()
            .flatMap(Expr::walk)
            .filter(binder.functions()::isAggregate)
            .toList();
    calls.stream()
        .filter(call -> !DelegatedCall.ignoresDuplicates(call, binder))
        .forEach(call -> AggregateCall.of(call, binder.functions()));
    learnTypes(fused, calls);

    TranslationContext context = new TranslationContext(binder, semantics);
    Groups groups =
        new Groups(
            context,
            withProvenance ? fused : RemoveIdleJoins.apply(fused, keys, calls, binder),
            calls);
    PlanDependence.check(block, outermost, calls, groups.areRegrouped(), binder);
    if (withProvenance && groups.areRegrouped()) {
      throw new Declined("provenance stands beside an aggregate that the database computes");
    }
    ProvenanceMeasures provenance =
        withProvenance
            ? new ProvenanceMeasures(context, groups, block.rows().sources(), expressions())
            : null;
    SortKeys sorted = SortKeys.add(block, keys, outermost, fused, context);
    FinishWriter writer =
        new FinishWriter(context, sorted.block(), sorted.keys(), fused, groups, provenance);
    BlockPlan.Finish finish = writer.write(outermost);
    Relation relation = sentRows(context, sorted, groups, writer);
    FetchCollector.Result scans = context.scans.finish();
    return new BlockPlan(
        scans.fetches(),
        scans.inputs(),
        scans.semiJoins(),
        Collections.unmodifiableMap(context.delegations),
        relation,
        finish,
        List.copyOf(context.mustFit),
        fused.rows().sources().size());
  }

  private static Relation sentRows(
      TranslationContext context, SortKeys sorted, Groups groups, FinishWriter writer) {
    List<List<Expr>> sets = sorted.keys().sets();
    PushHavingAndTopN cuts = new PushHavingAndTopN(context, sorted.block(), sorted.keys(), writer);
    if (!groups.areRegrouped()) {
      return cuts.apply(groups.relation(sets));
    }
    // Without GROUP BY, the finish would make a group even of no rows.
    if (sets.size() > 1 || sets.get(0).isEmpty()) {
      return groups.withInputs(groups.relation(sets), null, sets);
    }
    Optional<PushLimitToInputs> limit =
        PushLimitToInputs.of(context, sorted.block(), sorted.keys(), groups, writer);
    Relation all = groups.relation(sets);
    Relation kept = cuts.apply(all);
    Relation wanted = kept.equals(all) ? limit.map(first -> first.apply(all)).orElse(null) : kept;
    return groups.withInputs(kept, wanted, sets);
  }

  private List<Expr> expressions() {
    List<Expr> all = new ArrayList<>(block.results());
    all.addAll(keys.all());
    all.addAll(block.rows().allConditions());
    return all;
  }

  /** Asks ahead, with one question a table, for the types that are sure to be needed. */
  private void learnTypes(FusedBlocks fused, List<Expr> calls) {
    List<Expr> read = new ArrayList<>();
    calls.forEach(call -> read.add(fused.lower(call)));
    fused.innerKeys().forEach(read::addAll);
    keys.all().forEach(key -> read.add(fused.lowerKey(key)));
    read.addAll(fused.rows().allConditions());
    binder
        .sources()
        .learnTypes(
            read.stream().flatMap(Expr::walk).filter(Expr.Field.class::isInstance).toList());
    binder.sources().learnTypes(calls);
  }
}
