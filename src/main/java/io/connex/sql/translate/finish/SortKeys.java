package io.connex.sql.translate.finish;

import io.connex.algebra.Declined;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.BoundBlock.Ordering;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.translate.aggregate.FusedBlocks;
import io.connex.sql.translate.aggregate.GroupKeys;
import io.connex.sql.translate.scalar.SqlCasts;
import io.connex.sql.translate.scalar.TranslationContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Keeps the order of group keys that come back as mere text, as MariaDB's enums do.
 *
 * <p>Before: {@code GROUP BY e ORDER BY e}. After: {@code GROUP BY e, e + 0 ORDER BY e + 0}.
 */
public record SortKeys(BoundBlock block, GroupKeys keys) {
  /** Declines where anything but the caller would see such a key, or compute with it. */
  public static SortKeys add(
      BoundBlock block,
      GroupKeys keys,
      boolean outermost,
      FusedBlocks fused,
      TranslationContext context) {
    Binder binder = context.binder;
    List<Expr> columns = keys.all().stream().filter(key -> !Sources.of(key).isEmpty()).toList();
    Map<Expr, Expr> numbers = new LinkedHashMap<>();
    for (Expr key : columns) {
      SqlCasts.sortKeyOf(key, binder.sources().typeOf(fused.lowerKey(key)), context.semantics)
          .ifPresent(number -> numbers.put(key, number));
    }
    if (numbers.isEmpty()) {
      return new SortKeys(block, keys);
    }
    boolean onlyShown =
        outermost
            && keys.sets().size() == 1
            && (block.having() == null || !numbers.containsKey(block.having()))
            && block.results().stream().noneMatch(r -> computesWith(r, numbers, keys, binder));
    if (!onlyShown) {
      throw new Declined("an enum that is a group key is used for more than showing and sorting");
    }
    List<Expr> all = Stream.concat(keys.all().stream(), numbers.values().stream()).toList();
    List<Ordering> orderBy =
        block.orderBy().stream()
            .map(
                key ->
                    numbers.containsKey(key.expression())
                        ? new Ordering(0, numbers.get(key.expression()), key.direction())
                        : key)
            .toList();
    return new SortKeys(
        block.withOrderBy(orderBy), new GroupKeys(List.of(all), keys.isDistinct(), keys.carried()));
  }

  private static boolean computesWith(
      Expr expr, Map<Expr, Expr> numbers, GroupKeys keys, Binder binder) {
    return !keys.all().contains(expr)
        && !binder.functions().isAggregate(expr)
        && expr.operands().stream()
            .anyMatch(o -> numbers.containsKey(o) || computesWith(o, numbers, keys, binder));
  }
}
