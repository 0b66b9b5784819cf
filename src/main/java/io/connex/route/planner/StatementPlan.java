package io.connex.route.planner;

import io.connex.algebra.Declined;
import io.connex.route.common.Decision;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The blocks of a statement that Connex is to answer.
 *
 * @param blocks by id, inner ones first
 * @param hidesReads whether a function in it may read tables
 * @param leftOut why other blocks stay with the database
 * @param pushdown the statement that does it all, or null on the memory route
 */
public record StatementPlan(
    SqlText text,
    Map<Integer, BlockPlan> blocks,
    boolean hidesReads,
    Decision decision,
    List<Declined> leftOut,
    @Nullable SqlText pushdown) {
  StatementPlan withPushdown(SqlText statement) {
    return new StatementPlan(text, blocks, hidesReads, decision, leftOut, statement);
  }

  /** A text with each of those blocks replaced, and each other block as the user wrote it. */
  public SqlText resolve(SqlText some, Function<Integer, SqlText> answer) {
    return some.replaceBlocks(
        block ->
            blocks.containsKey(block.id())
                ? answer.apply(block.id())
                : resolve(block.original(), answer));
  }

  /** The fetches that need no block's answer, and so can all be read first. */
  public List<Fetch> firstFetches() {
    return blocks.values().stream()
        .flatMap(block -> block.fetches().stream())
        .filter(fetch -> !needsAnswers(fetch))
        .distinct()
        .toList();
  }

  /** Whether any statement after those fetches reads a table. */
  public boolean readsLater() {
    List<SqlText> later = new ArrayList<>(List.of(text));
    for (BlockPlan block : blocks.values()) {
      block.fetches().stream().filter(this::needsAnswers).forEach(fetch -> later.add(fetch.sql()));
      later.addAll(block.otherTexts());
    }
    return hidesReads
        || later.stream()
            .anyMatch(some -> resolve(some, id -> SqlText.EMPTY).has(SqlText.TableRead.class));
  }

  public boolean needsAnswers(Fetch fetch) {
    return !resolve(fetch.sql(), id -> SqlText.EMPTY).equals(fetch.sql().original());
  }
}
