package io.connex.sql.syntax.tree;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses of one block, with its names unresolved.
 *
 * @param windows the whole WINDOW clause
 */
public record Select(
    boolean distinct,
    List<Expr> distinctOn,
    List<Item> items,
    @Nullable FromItem from,
    @Nullable Expr where,
    List<Expr> groupBy,
    @Nullable Expr having,
    @Nullable Expr windows,
    List<SortKey> orderBy,
    Limit.Clauses limit) {

  /** An entry of the select list. */
  public sealed interface Item {}

  /** {@code *}, or with a qualifier {@code t.*}. */
  public record Star(List<String> qualifier) implements Item {}

  /** An expression, perhaps with a label. */
  public record Value(Expr expression, @Nullable String alias) implements Item {}

  /**
   * An entry of ORDER BY.
   *
   * @param direction the words after the expression, each after a space, in lower case
   */
  public record SortKey(Expr expression, String direction) {}
}
