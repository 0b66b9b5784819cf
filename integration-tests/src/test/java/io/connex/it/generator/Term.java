package io.connex.it.generator;

import io.connex.it.support.Tolerance;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A scalar expression.
 *
 * @param type its type, or one that behaves alike
 * @param tolerances how a column that shows it may differ from the database's
 */
record Term(String sql, ColumnType type, Fidelity fidelity, Role role, Set<Tolerance> tolerances) {
  /** How far SQL fixes a value. The generator never lets an open choice steer a query. */
  enum Fidelity {
    EXACT,
    /** Equal values may print differently, as 1.0 and 1.00 do. */
    AMBIGUOUS,
    /** Depends on the order of a floating-point sum: never compared, grouped or sorted. */
    ROUNDED;

    Fidelity or(Fidelity other) {
      return compareTo(other) >= 0 ? this : other;
    }
  }

  /** What a column is best used for. */
  enum Role {
    KEY,
    MEASURE,
    OTHER
  }

  Term(String sql, ColumnType type, Fidelity fidelity, Role role) {
    this(sql, type, fidelity, role, Set.of());
  }

  static Term exact(String sql, ColumnType type) {
    return new Term(sql, type, Fidelity.EXACT, Role.OTHER);
  }

  Term withSql(String otherSql) {
    return new Term(otherSql, type, fidelity, role, tolerances);
  }

  Term withRole(Role otherRole) {
    return new Term(sql, type, fidelity, otherRole, tolerances);
  }

  Term atBest(Fidelity limit) {
    return new Term(sql, type, fidelity.or(limit), role, tolerances);
  }

  Term tolerating(Tolerance... more) {
    return tolerating(List.of(more));
  }

  Term tolerating(Collection<Tolerance> more) {
    Set<Tolerance> all = new HashSet<>(tolerances);
    all.addAll(more);
    return new Term(sql, type, fidelity, role, all);
  }

  /** As a key or an extreme, which shows any one of several equal values. */
  Term oneOfEquals() {
    return fidelity == Fidelity.AMBIGUOUS ? tolerating(Tolerance.EQUAL_VALUES) : this;
  }

  boolean mayRound() {
    return tolerances.contains(Tolerance.ROUNDING);
  }

  boolean isComparable() {
    return fidelity != Fidelity.ROUNDED;
  }

  /** A number computed from this one and another. */
  Term combine(String combinedSql, Term other) {
    ColumnType wider = type.isFloating() || other.type.isInteger() ? type : other.type;
    Term result =
        new Term(combinedSql, wider, fidelity.or(other.fidelity), Role.OTHER, tolerances)
            .tolerating(other.tolerances);
    return result.mayRound() ? result.tolerating(Tolerance.CANCELLATION) : result;
  }

  /** A value that is either this one or another, whose scale may differ. */
  Term choice(String choiceSql, Term other) {
    Term chosen = combine(choiceSql, other);
    boolean scaled = chosen.type == ColumnType.DECIMAL || chosen.type == ColumnType.FREE_NUMERIC;
    return scaled ? chosen.atBest(Fidelity.AMBIGUOUS) : chosen;
  }
}
