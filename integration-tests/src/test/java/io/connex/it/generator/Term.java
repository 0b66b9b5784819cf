package io.connex.it.generator;

/**
 * A scalar expression.
 *
 * @param type its type, or one that behaves alike
 */
record Term(String sql, ColumnType type, Fidelity fidelity, Role role) {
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

  static Term exact(String sql, ColumnType type) {
    return new Term(sql, type, Fidelity.EXACT, Role.OTHER);
  }

  Term withSql(String otherSql) {
    return new Term(otherSql, type, fidelity, role);
  }

  Term withRole(Role otherRole) {
    return new Term(sql, type, fidelity, otherRole);
  }

  Term atBest(Fidelity limit) {
    return new Term(sql, type, fidelity.or(limit), role);
  }

  boolean isComparable() {
    return fidelity != Fidelity.ROUNDED;
  }

  /** A number computed from this one and another. */
  Term combine(String combinedSql, Term other) {
    ColumnType wider = type.isFloating() || other.type.isInteger() ? type : other.type;
    return new Term(combinedSql, wider, fidelity.or(other.fidelity), Role.OTHER);
  }

  /** A value that is either this one or another, whose scale may differ. */
  Term choice(String choiceSql, Term other) {
    Term chosen = combine(choiceSql, other);
    boolean scaled = chosen.type == ColumnType.DECIMAL || chosen.type == ColumnType.FREE_NUMERIC;
    return scaled ? chosen.atBest(Fidelity.AMBIGUOUS) : chosen;
  }
}
