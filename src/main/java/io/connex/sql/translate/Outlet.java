package io.connex.sql.translate;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.sql.syntax.Block;
import io.connex.sql.syntax.FromItem;
import io.connex.sql.syntax.Limit;
import io.connex.sql.syntax.Query;
import io.connex.sql.syntax.Select;
import io.connex.sql.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The way from a block's groups to the caller, where each group makes at most one row whatever the
 * others are. The block is the whole statement, or lies in wrappers that only select and filter, as
 * in {@code SELECT * FROM (block) t LIMIT 1000}.
 *
 * @param text the statement, without a wrapper's limit
 * @param limit the one limit on the way
 * @param filters whether a group may make no row
 */
public record Outlet(SqlText text, Limit limit, boolean filters) {
  /** The outlet of the block with this id and plan, if it has one. */
  public static Optional<Outlet> of(Statement statement, int block, BlockPlan plan) {
    BlockPlan.Rowwise rowwise = plan.finish().rowwise();
    if (rowwise == null) {
      return Optional.empty();
    }
    if (statement.text().isJust(block)) {
      return Optional.of(new Outlet(statement.text(), rowwise.limit(), rowwise.filters()));
    }
    try {
      return rowwise.limit().equals(Limit.NONE)
          ? throughWrappers(statement, block, rowwise)
          : Optional.empty();
    } catch (Declined notUnderstood) {
      return Optional.empty();
    }
  }

  private static Optional<Outlet> throughWrappers(
      Statement statement, int block, BlockPlan.Rowwise rowwise) {
    List<Select> wrappers = new ArrayList<>();
    Query query = statement.query();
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
    List<String> columns = rowwise.labels();
    for (int depth = wrappers.size() - 1; depth >= 0; depth--) {
      Wrapper wrapper = new Wrapper(wrappers.get(depth), columns, statement.syntax());
      if (!wrapper.onlySelects()) {
        return Optional.empty();
      }
      columns = wrapper.labels();
    }
    boolean drops =
        rowwise.filters() || wrappers.stream().anyMatch(select -> select.where() != null);
    return wrappers.stream()
        .findFirst()
        .flatMap(outermost -> outermost.limit().meaning())
        .map(limit -> new Outlet(statement.query().textWithoutLimit(), limit, drops));
  }
}
