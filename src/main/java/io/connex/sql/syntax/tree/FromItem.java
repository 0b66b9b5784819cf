package io.connex.sql.syntax.tree;

import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A FROM clause, or a part of one. */
public sealed interface FromItem {
  /**
   * The LATERAL subqueries that a chain of inner and left joins adds to all that is before them.
   */
  default List<Derived> laterals() {
    List<Derived> found = new ArrayList<>();
    if (this instanceof Join join
        && (join.kind() == JoinKind.INNER || join.kind() == JoinKind.LEFT)) {
      found.addAll(join.left().laterals());
      if (join.right() instanceof Derived derived && derived.query().isLateral()) {
        found.add(derived);
      }
    }
    return found;
  }

  /** A name for a table, which is empty if it has none, and names for its first columns. */
  record Alias(String name, List<String> columns) {}

  /** A table or view. */
  record Table(TableName name, Alias alias) implements FromItem {}

  /**
   * A subquery, or a use of a common table expression.
   *
   * @param shared whether the statement uses it elsewhere too
   */
  record Derived(QueryExpression query, Alias alias, boolean shared) implements FromItem {}

  /** A table function with its alias, as written. */
  record Function(SqlText text, String alias) implements FromItem {}

  /** Which rows a join keeps when they have no partner. */
  enum JoinKind {
    INNER,
    LEFT,
    RIGHT,
    FULL
  }

  /** A join. A comma is an inner one without a condition. */
  record Join(
      JoinKind kind,
      FromItem left,
      FromItem right,
      @Nullable Expr on,
      List<String> using,
      boolean natural)
      implements FromItem {}
}
