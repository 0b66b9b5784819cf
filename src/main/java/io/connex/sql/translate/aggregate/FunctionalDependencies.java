package io.connex.sql.translate.aggregate;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.sql.bind.JoinTree;
import io.connex.sql.bind.Predicates;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.translate.join.JoinKey;
import io.connex.vocabulary.SqlTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the columns that have one value in each group, by unique keys and join equalities.
 *
 * <p>In {@code c JOIN o ON o.cid = c.id GROUP BY o.cid}, the equality gives {@code c.id}, and the
 * primary key then gives {@code c.name}. A database that does not reason so has already refused the
 * statement.
 */
final class FunctionalDependencies {
  private final Sources sources;
  private final JoinTree rows;

  /** Those whose values in a group are equal, though perhaps spelled in several ways. */
  private final Set<Expr> equal;

  /** The sources that have one row in each group. */
  private final Set<Integer> single = new HashSet<>();

  /** Those that an equality keeps from being NULL, except where an outer join pads their source. */
  private final Set<Expr> present = new HashSet<>();

  FunctionalDependencies(Collection<Expr> keys, JoinTree rows, Sources sources) {
    this.sources = sources;
    this.rows = rows;
    this.equal = new HashSet<>(keys);
  }

  /** Here a group is one row of a join's preserved side, with all its partners. */
  static FunctionalDependencies ofPartners(JoinTree.Outer join, Sources sources) {
    FunctionalDependencies dependencies = new FunctionalDependencies(List.of(), join, sources);
    dependencies.single.addAll(join.preserved().sources());
    return dependencies;
  }

  /** Whether a column has another value in each joined row, and is never NULL there. */
  static boolean isKeyOf(Expr.Field column, JoinTree rows, Sources sources) {
    List<Expr.Field> key = List.of(column);
    return isNeverPadded(column.source(), rows)
        && (sources.primaryKeyOf(column.source()).equals(key)
            || sources.uniqueKeysOf(column.source()).contains(key))
        && rows.sources().stream()
            .allMatch(new FunctionalDependencies(List.of(column), rows, sources)::hasOneRowOf);
  }

  private static boolean isNeverPadded(int source, JoinTree tree) {
    if (tree instanceof JoinTree.Inner inner) {
      return inner.parts().stream().anyMatch(part -> isNeverPadded(source, part));
    }
    return tree instanceof JoinTree.Outer outer
        ? isNeverPadded(source, outer.preserved())
        : tree.equals(new JoinTree.Leaf(source));
  }

  /** Whether a group has just one row of a source, or just its row of NULLs. */
  boolean hasOneRowOf(int source) {
    while (!isSingle(source) && follow(rows)) {
      // Each round may open the way for another equality.
    }
    return isSingle(source);
  }

  /** The key by which that one row can be looked up; none if there is no such row or key. */
  List<Expr.Field> uniqueKeyOf(int source) {
    return hasOneRowOf(source) ? equalKeyOf(source) : List.of();
  }

  private List<Expr.Field> equalKeyOf(int source) {
    return sources.uniqueKeysOf(source).stream()
        .filter(equal::containsAll)
        .findFirst()
        .orElse(List.of());
  }

  boolean determines(Expr.Field column) {
    if (hasOneRowOf(column.source())) {
      return true;
    }
    // Otherwise the database would show the spelling of a row of its choice.
    return equal.contains(column)
        && sources.typeOf(column).comparable()
        && !SqlTypes.hasSpellings(sources.typeOf(column).kind());
  }

  private boolean isSingle(int source) {
    if (!single.contains(source)) {
      List<Expr.Field> key = sources.primaryKeyOf(source);
      if (key.isEmpty() && present.stream().anyMatch(field -> Sources.of(field).contains(source))) {
        key = sources.nullableKeyOf(source);
        key = present.containsAll(key) ? key : List.of();
      }
      if ((!key.isEmpty() && equal.containsAll(key)) || !equalKeyOf(source).isEmpty()) {
        single.add(source);
      }
    }
    return single.contains(source);
  }

  private boolean isEqual(Expr column) {
    return equal.contains(column) || isSingle(((Expr.Field) column).source());
  }

  /** Applies the equalities of a join and of those inside it, and says whether any was news. */
  private boolean follow(JoinTree tree) {
    int known = equal.size() + present.size();
    if (tree instanceof JoinTree.Inner inner) {
      inner.parts().forEach(this::follow);
      followInner(inner);
    } else if (tree instanceof JoinTree.Outer outer) {
      follow(outer.preserved());
      follow(outer.optional());
      followOuter(outer);
    }
    return equal.size() + present.size() > known;
  }

  /** An outer join around this one pads both sides of an equality at once, so it still holds. */
  private void followInner(JoinTree.Inner join) {
    List<JoinKey> equalities =
        Predicates.conjuncts(join.conditions()).stream()
            .flatMap(condition -> equalityOf(condition).stream())
            .flatMap(key -> Stream.of(key, key.flip()))
            .toList();
    for (JoinKey key : equalities) {
      present.add(key.right());
      if (carries(key)) {
        equal.add(key.right());
      }
    }
  }

  /**
   * Only the optional side is determined, and only if the rows of a group all have the same
   * partners. So each condition that reads the preserved side must be such an equality.
   */
  private void followOuter(JoinTree.Outer join) {
    Set<Integer> optional = join.optional().sources();
    List<Expr> partners = new ArrayList<>();
    for (Expr condition : Predicates.conjuncts(join.conditions())) {
      if (!optional.containsAll(Sources.of(condition))) {
        Optional<JoinKey> inward =
            equalityOf(condition)
                .map(key -> optional.containsAll(Sources.of(key.left())) ? key.flip() : key)
                .filter(key -> optional.containsAll(Sources.of(key.right())))
                .filter(this::carries);
        if (inward.isEmpty()) {
          return;
        }
        partners.add(inward.get().right());
      }
    }
    equal.addAll(partners);
    present.addAll(partners);
  }

  private static Optional<JoinKey> equalityOf(Expr condition) {
    return JoinKey.of(condition)
        .filter(key -> !key.nullsMatch())
        .filter(key -> key.left() instanceof Expr.Field && key.right() instanceof Expr.Field);
  }

  /**
   * Whether the left side is determined, and determines the right. It does not if the comparison
   * converts, so that two different keys match it, as {@code '1'} and {@code '01'} match 1.
   */
  private boolean carries(JoinKey key) {
    if (!isEqual(key.left())) {
      return false;
    }
    ColumnType left = sources.typeOf(key.left());
    ColumnType right = sources.typeOf(key.right());
    if (SqlTypes.isPlainText(left) && SqlTypes.isPlainText(right)) {
      return left.collation().equals(right.collation());
    }
    return (comparesExactly(left) && comparesExactly(right))
        || (left.equals(right) && left.comparable());
  }

  private static boolean comparesExactly(ColumnType number) {
    return number.kind().isExact() || number.kind() == Kind.MIXED_NUMBER;
  }
}
