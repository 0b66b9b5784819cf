package io.connex.sql.block;

import io.connex.algebra.Declined;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.FromItem;
import io.connex.sql.syntax.tree.Limit;
import io.connex.sql.syntax.tree.QueryExpression;
import io.connex.sql.syntax.tree.Select;
import io.connex.vocabulary.SqlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A statement whose rows can be streamed, since each group of its block makes at most one row
 * whatever the others are. The block is the whole statement, or lies in wrappers that only select
 * and filter, as in {@code SELECT * FROM (block) t LIMIT 1000}.
 *
 * @param text the statement, without a wrapper's limit
 * @param limit the one limit on the way
 * @param filters whether a group may make no row
 */
public record StreamableOutput(SqlText text, Limit limit, boolean filters) {
  /** The streamable output of the block with this id and plan, if it has one. */
  public static Optional<StreamableOutput> of(
      ParsedStatement statement, int block, BlockPlan plan) {
    BlockPlan.StreamableFinish streamable = plan.finish().streamable();
    if (streamable == null) {
      return Optional.empty();
    }
    if (statement.text().isJust(block)) {
      return Optional.of(
          new StreamableOutput(statement.text(), streamable.limit(), streamable.filters()));
    }
    try {
      return streamable.limit().equals(Limit.NONE)
          ? throughWrappers(statement, block, streamable)
          : Optional.empty();
    } catch (Declined notUnderstood) {
      return Optional.empty();
    }
  }

  private static Optional<StreamableOutput> throughWrappers(
      ParsedStatement statement, int block, BlockPlan.StreamableFinish streamable) {
    List<Select> wrappers = new ArrayList<>();
    QueryExpression query = statement.query();
    while (query.onlyBlock().filter(only -> only.id() == block).isEmpty()) {
      Select select =
          query.onlyBlock().filter(b -> !b.aggregates()).map(Block::select).orElse(null);
      if (select == null
          || !(select.from() instanceof FromItem.Derived inner)
          || !(wrappers.isEmpty() || select.limit().isEmpty())) {
        return Optional.empty();
      }
      wrappers.add(select);
      query = inner.query();
    }
    List<String> columns = streamable.labels();
    for (int depth = wrappers.size() - 1; depth >= 0; depth--) {
      WrapperBlock wrapper = new WrapperBlock(wrappers.get(depth), columns, statement.syntax());
      if (!wrapper.onlySelects()) {
        return Optional.empty();
      }
      columns = wrapper.labels();
    }
    boolean drops =
        streamable.filters() || wrappers.stream().anyMatch(select -> select.where() != null);
    return wrappers.stream()
        .findFirst()
        .flatMap(outermost -> outermost.limit().meaning())
        .map(limit -> new StreamableOutput(statement.query().textWithoutLimit(), limit, drops));
  }
}
