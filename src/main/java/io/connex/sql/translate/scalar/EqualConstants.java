package io.connex.sql.translate.scalar;

import io.connex.dialect.ColumnType;
import io.connex.sql.bind.Sources;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.SqlOperator;
import io.connex.vocabulary.Semantics;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Propagates constants along join equalities, as the database's planner does, so that a fetch reads
 * and locks no partition that the original prunes.
 *
 * <p>Before: {@code sale.year = period.year AND period.year = 2020}. After: also {@code sale.year =
 * 2020}.
 */
final class EqualConstants {
  private final Sources sources;
  private final Semantics semantics;

  /** For a column, the filter that makes it equal to a constant. */
  private final Map<Expr.Field, Expr> filters = new LinkedHashMap<>();

  private final List<Equality> equalities = new ArrayList<>();

  private record Equality(Expr.Field target, Expr.Field source) {}

  EqualConstants(Sources sources, Semantics semantics) {
    this.sources = sources;
    this.semantics = semantics;
  }

  void addFilter(Expr condition) {
    for (int side = 0; side < 2 && condition.is(SqlOperator.EQUAL); side++) {
      if (condition.operand(side) instanceof Expr.Field column
          && isConstant(condition.operand(1 - side))) {
        filters.putIfAbsent(column, condition);
      }
    }
  }

  private static boolean isConstant(Expr expr) {
    return expr.standsAlone()
        && !expr.contains(part -> part instanceof Expr.Field || part instanceof Expr.Subquery);
  }

  /** Notes that the target's rows are of no use unless they equal some value of the source. */
  void addEquality(Expr.Field target, Expr.Field source) {
    equalities.add(new Equality(target, source));
  }

  /** A filter for each column that has none of its own, and is equal to one that has. */
  Map<Expr.Field, Expr> impliedFilters() {
    Map<Expr.Field, Expr> all = new LinkedHashMap<>(filters);
    for (int known = 0; semantics.propagatesConstants() && known < all.size(); ) {
      known = all.size();
      for (Equality equality : equalities) {
        Expr filter = all.get(equality.source());
        if (filter != null && comparesAlike(equality)) {
          all.putIfAbsent(
              equality.target(),
              filter.map(side -> side.equals(equality.source()) ? equality.target() : side));
        }
      }
    }
    all.keySet().removeAll(filters.keySet());
    return all;
  }

  /** A constant without a type takes that of its column, so the types must be the same. */
  private boolean comparesAlike(Equality equality) {
    ColumnType type = sources.typeOf(equality.source());
    return type.comparable() && type.equals(sources.typeOf(equality.target()));
  }
}
