package io.connex.sql.translate.scalar;

import io.connex.algebra.Declined;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.vocabulary.Semantics;
import io.connex.vocabulary.SqlTypes;

/** The engine's use of a column's values, which decides what their type must allow. */
public enum ColumnUse {
  /** Joined or grouped on, so equal values must meet. */
  KEY,
  /** Computed with or tested for equality, exactly as each value stands. */
  VALUE,
  /** The same, and also sorted. */
  ORDERED_VALUE,
  /** Only handed back to the database. */
  OPERAND;

  public boolean isVerbatim(ColumnType type) {
    return this != KEY && SqlTypes.hasSpellings(type.kind());
  }

  /** Numbers are in order as they are. */
  public boolean needsOrder(ColumnType type) {
    return this == ORDERED_VALUE && !type.kind().isNumber();
  }

  /** Where unlike texts are equal the database can still rank them, and any least one will do. */
  public void check(ColumnType type, Semantics semantics) {
    if (type.kind() == Kind.OTHER) {
      throw new Declined("values of a type are not read into memory", type.toString());
    }
    boolean ranked = this == ORDERED_VALUE && semantics.key("", type).isPresent();
    if (this != OPERAND && !type.comparable() && !ranked) {
      throw new Declined("equality in memory may differ from the database's", type.toString());
    }
  }
}
