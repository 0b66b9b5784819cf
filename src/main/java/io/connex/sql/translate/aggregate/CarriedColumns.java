package io.connex.sql.translate.aggregate;

import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Binder;
import io.connex.sql.bind.BoundBlock;
import io.connex.sql.bind.FunctionKinds;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The columns that a block shows for each group but that the engine cannot hold, such as JSON and
 * arrays. The group has one row of their table, so they need no equality.
 *
 * <p>Before: {@code SELECT p.doc, COUNT(*) ... GROUP BY p.id, p.doc}. After: {@code GROUP BY p.id},
 * and the finish looks up {@code p.doc} by {@code p.id}. Where the finish would read another
 * snapshot than the fetches, the column's text is a group key instead, and the finish casts it
 * back.
 *
 * @param lookups the columns that are looked up, each with the key of its table
 * @param texts the other columns, each with its text
 */
public record CarriedColumns(
    Map<Expr.Field, List<Expr.Field>> lookups, Map<Expr.Field, Expr> texts) {
  static final CarriedColumns NONE = new CarriedColumns(Map.of(), Map.of());

  /** The keys of a plain GROUP BY or a DISTINCT, without those that are better carried. */
  static List<Expr> withoutCarried(List<Expr> keys, BoundBlock block, Binder binder) {
    if (block.results().stream().anyMatch(result -> result.contains(FunctionKinds::isGrouping))) {
      return keys;
    }
    Sources sources = binder.sources();
    List<Expr> candidates =
        determined(keys, new FunctionalDependencies(keys, block.rows(), sources), sources);
    List<Expr> odd = notHeld(candidates, sources);
    List<Expr> others = keys.stream().filter(key -> !odd.contains(key)).toList();
    List<Expr> dropped =
        determined(odd, new FunctionalDependencies(others, block.rows(), sources), sources);
    return keys.stream().filter(key -> !dropped.contains(key)).toList();
  }

  /**
   * Chooses among the ungrouped columns. With grouping sets, each set must have the table's key.
   */
  static CarriedColumns among(
      Collection<Expr.Field> ungrouped,
      FunctionalDependencies dependencies,
      List<List<Expr>> sets,
      Binder binder) {
    Sources sources = binder.sources();
    List<Expr.Field> odd = notHeld(determined(ungrouped, dependencies, sources), sources);
    Set<ColumnType> asText =
        odd.isEmpty() || binder.catalog().hasOneSnapshot()
            ? Set.of()
            : binder.catalog().withExactText(odd.stream().map(sources::typeOf).toList());
    Map<Expr.Field, Expr> texts = new LinkedHashMap<>();
    odd.stream()
        .filter(column -> asText.contains(sources.typeOf(column)))
        .forEach(column -> texts.put(column, Expr.Opaque.term(column, "cast(", " as text)")));
    sources.learnTypes(texts.values());
    texts.values().removeIf(text -> !isHeld(sources.typeOf(text)));
    Map<Expr.Field, List<Expr.Field>> lookups = new LinkedHashMap<>();
    for (Expr.Field column : odd) {
      List<Expr.Field> key = dependencies.uniqueKeyOf(column.source());
      if (!texts.containsKey(column)
          && (sets.size() == 1 || sets.stream().allMatch(set -> set.containsAll(key)))) {
        lookups.put(column, key);
      }
    }
    return new CarriedColumns(lookups, texts);
  }

  /** Those that read only tables of which a group has one row, with a key to find it by. */
  private static <E extends Expr> List<E> determined(
      Collection<E> exprs, FunctionalDependencies dependencies, Sources sources) {
    return exprs.stream()
        .filter(expr -> !Sources.of(expr).isEmpty() && expr.standsAlone())
        .filter(
            expr ->
                Sources.of(expr).stream()
                    .noneMatch(
                        source ->
                            sources.uniqueKeysOf(source).isEmpty()
                                || dependencies.uniqueKeyOf(source).isEmpty()))
        .toList();
  }

  private static <E extends Expr> List<E> notHeld(List<E> exprs, Sources sources) {
    sources.learnTypes(new ArrayList<>(exprs));
    return exprs.stream().filter(expr -> !isHeld(sources.typeOf(expr))).toList();
  }

  private static boolean isHeld(ColumnType type) {
    return type.comparable() && SqlTypes.isRestorable(type);
  }

  public boolean contains(Expr expr) {
    return expr instanceof Expr.Field column
        && (lookups.containsKey(column) || texts.containsKey(column));
  }

  /** What the groups must have in their place. */
  Stream<Expr> keys() {
    return Stream.concat(lookups.values().stream().flatMap(List::stream), texts.values().stream());
  }
}
