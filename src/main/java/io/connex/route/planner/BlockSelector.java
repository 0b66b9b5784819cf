package io.connex.route.planner;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Goes through a statement from the outside in, and picks the blocks that Connex answers. */
public final class BlockSelector {

  /** Decides on a block that joins tables. */
  @FunctionalInterface
  interface Judge {
    /** The plan to run, perhaps improved, or {@link Declined}. */
    BlockPlan approve(SqlText.Block block, BlockPlan plan);
  }

  private final IntFunction<BlockPlan> translator;
  private final Judge judge;

  private final IntPredicate required;
  private final Set<Integer> rewritten;
  private final Map<Integer, BlockPlan> chosen = new LinkedHashMap<>();
  private final List<Declined> reasons = new ArrayList<>();
  private final Declined oneTable = oneTable();

  /**
   * Some blocks, inner ones first.
   *
   * @param reasons why others were left to the database, outermost first
   * @param mainReason the first of those, if possible of a block that has a join
   */
  record Selection(Map<Integer, BlockPlan> blocks, List<Declined> reasons, Declined mainReason) {}

  /**
   * A required block is taken wherever it stands, or all is declined. One that comes of a rewrite
   * is worth taking even if it reads one table.
   */
  BlockSelector(
      IntFunction<BlockPlan> translator,
      Judge judge,
      IntPredicate required,
      Set<Integer> rewritten) {
    this.rewritten = rewritten;
    this.required = required;
    this.translator = translator;
    this.judge = judge;
  }

  public static Declined oneTable() {
    return new Declined(Code.COST, "a block aggregates one table, with no join to avoid");
  }

  /** When forced, even a block over one table is taken rather than none. */
  Selection select(SqlText text, boolean forced) {
    selectIn(text, forced);
    Map<Integer, BlockPlan> ordered = new LinkedHashMap<>();
    addInOrder(text, ordered);
    Declined main =
        reasons.stream().filter(reason -> !reason.equals(oneTable)).findFirst().orElse(oneTable);
    return new Selection(ordered, reasons, main);
  }

  /** A WITH table may be chosen at its second use, after a block that reads it at its first. */
  private void addInOrder(SqlText text, Map<Integer, BlockPlan> ordered) {
    for (SqlText.Block block : text.blocks()) {
      BlockPlan plan = chosen.get(block.id());
      if (plan == null) {
        addInOrder(block.original(), ordered);
      } else if (!ordered.containsKey(block.id())) {
        plan.texts().forEach(inner -> addInOrder(inner, ordered));
        ordered.put(block.id(), plan);
      }
    }
  }

  /** Whether any block in the text is chosen. */
  private boolean selectIn(SqlText text, boolean takeAny) {
    boolean any = false;
    for (SqlText.Block block : text.blocks()) {
      any |= chosen.containsKey(block.id()) || consider(block, takeAny);
    }
    return any;
  }

  private boolean consider(SqlText.Block block, boolean takeAny) {
    BlockPlan plan = planOf(block);
    if (plan == null
        && reasons.get(reasons.size() - 1).coversInnerBlocks()
        && !holdsRequired(block.original())) {
      return false;
    }
    if (plan == null || (!mayGain(block, plan) && !required.test(block.id()))) {
      if (selectIn(block.original(), takeAny)) {
        return true;
      }
      if (plan != null && !takeAny) {
        reasons.add(oneTable);
      }
      if (plan == null || !takeAny) {
        return false;
      }
    }
    plan.texts().forEach(text -> selectIn(text, false));
    chosen.put(block.id(), plan);
    return true;
  }

  private boolean mayGain(SqlText.Block block, BlockPlan plan) {
    return plan.tables() != 1 || rewritten.contains(block.id());
  }

  private boolean holdsRequired(SqlText text) {
    return text.blocks().stream()
        .anyMatch(block -> required.test(block.id()) || holdsRequired(block.original()));
  }

  private @Nullable BlockPlan planOf(SqlText.Block block) {
    try {
      BlockPlan plan = translator.apply(block.id());
      return mayGain(block, plan) ? judge.approve(block, plan) : plan;
    } catch (Declined reason) {
      if (required.test(block.id())) {
        throw reason;
      }
      reasons.add(reason);
      return null;
    }
  }
}
