package io.connex.sql.rewrite;

import io.connex.dialect.ColumnType;
import io.connex.sql.bind.BlockScope;
import io.connex.sql.bind.Portability;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.StatementEditor;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The FROM and WHERE of a subquery that only equalities tie to the block around it, taken apart so
 * that its rows can be found for all outer rows at once. The expressions are not bound.
 *
 * @param own the conditions that read nothing further out
 */
record CorrelatedRows(EditedBlock block, BlockScope scope, List<Key> keys, List<Expr> own) {
  /** The sides of an equality. */
  record Key(Expr inner, Expr outer) {}

  /** Empty if nothing ties them, or something else does too. */
  static Optional<CorrelatedRows> of(EditedBlock block, BlockScope around) {
    Expr where = block.select().where();
    if (where == null) {
      return Optional.empty();
    }
    BlockScope scope = around.inner(block.block());
    List<Key> keys = new ArrayList<>();
    List<Expr> own = new ArrayList<>();

    for (Expr condition : conjuncts(where).toList()) {
      if (!scope.meaningOf(condition).outer()) {
        own.add(condition);
      } else {
        Optional<Key> key = keyOf(condition, scope);
        if (key.isEmpty()) {
          return Optional.empty();
        }
        keys.add(key.get());
      }
    }
    return keys.isEmpty() || scope.isCorrelated()
        ? Optional.empty()
        : Optional.of(new CorrelatedRows(block, scope, keys, own));
  }

  private static Stream<Expr> conjuncts(Expr condition) {
    return condition.is(SqlOperator.AND)
        ? condition.operands().stream().flatMap(CorrelatedRows::conjuncts)
        : Stream.of(condition);
  }

  private static Optional<Key> keyOf(Expr condition, BlockScope scope) {
    // A parameter in a key would be another one in GROUP BY.
    if (!condition.is(SqlOperator.EQUAL)
        || !condition.operands().stream().allMatch(Expr::standsAlone)
        || condition.contains(
            part -> part instanceof Expr.Parameter || part instanceof Expr.Subquery)) {
      return Optional.empty();
    }
    int side = scope.meaningOf(condition.operand(0)).outer() ? 1 : 0;
    BlockScope.Meaning inner = scope.meaningOf(condition.operand(side));
    BlockScope.Meaning outer = scope.meaningOf(condition.operand(1 - side));
    return inner.own()
            && !inner.outer()
            && !outer.own()
            && cannotFail(outer.bound(), scope.binder().sources())
            && meetsWholeGroups(inner.bound(), outer.bound(), scope.binder().sources())
        ? Optional.of(new Key(condition.operand(side), condition.operand(1 - side)))
        : Optional.empty();
  }

  /** It will be computed for outer rows too on which a CASE kept the subquery from running. */
  private static boolean cannotFail(Expr value, Sources sources) {
    return value instanceof Expr.Field
        || (value instanceof Expr.Cast
            && value.operand(0) instanceof Expr.Field
            && SqlTypes.isPlainText(sources.typeOf(value)));
  }

  /**
   * Whether the values of a key that equal any one value are just one group of that key. They are
   * not if the comparison converts, as when {@code '1'} and {@code '01'} both equal 1.
   */
  static boolean meetsWholeGroups(Expr key, Expr value, Sources sources) {
    if (!Portability.isPortable(key) || !Portability.isPortable(value)) {
      return false;
    }
    sources.learnTypes(List.of(key, value));
    ColumnType left = sources.typeOf(key);
    ColumnType right = sources.typeOf(value);
    if (!left.comparable() || !right.comparable()) {
      return false;
    }
    return (SqlTypes.isPlainText(left) && SqlTypes.isPlainText(right))
        ? left.collation().equals(right.collation())
        : left.equals(right) || (left.kind().isExact() && right.kind().isExact());
  }

  static String keyName(int position) {
    return "cx_key" + position;
  }

  /** The inner side of each key. */
  List<SqlText> innerKeys() {
    return keys.stream().map(key -> editor().copy(key.inner())).toList();
  }

  /** Some keys as entries of a select list. */
  static SqlText labelled(List<SqlText> keys) {
    return SqlText.join(
        ", ",
        IntStream.range(0, keys.size())
            .mapToObj(i -> SqlText.of(keys.get(i), " AS " + keyName(i)))
            .toList());
  }

  /** FROM and WHERE for all the outer rows that pass these filters. */
  SqlText clauses(OuterFilters filters) {
    List<SqlText> conditions = new ArrayList<>(own.stream().map(editor()::copy).toList());
    for (Key key : keys) {
      filters
          .valuesOf(scope.meaningOf(key.outer()).bound())
          .ifPresent(
              values -> conditions.add(SqlText.of(editor().copy(key.inner()), " IN ", values)));
    }
    return SqlText.of(
        " FROM ",
        editor().copy(block.spans().from()),
        conditions.isEmpty() ? "" : " WHERE ",
        SqlText.join(" AND ", conditions));
  }

  /** The condition that ties a table with the labelled keys to the outer row. */
  SqlText tie(String alias) {
    List<SqlText> conditions = new ArrayList<>();
    for (Key key : keys) {
      String column = alias + "." + keyName(conditions.size());
      conditions.add(SqlText.of(column + " = ", editor().copy(key.outer())));
    }

    return SqlText.join(" AND ", conditions);
  }

  private StatementEditor editor() {
    return block.editor();
  }
}
