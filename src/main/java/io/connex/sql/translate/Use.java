package io.connex.sql.translate;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlType;
import io.connex.catalog.TypeKind;

/** What the engine will do with the values of a column, and so what their type must allow. */
enum Use {
  /** Joined or grouped on, so equal values must meet. */
  KEY,
  /** Computed with or tested for equality, exactly as each value stands. */
  VALUE,
  /** The same, and also sorted. */
  ORDERED_VALUE,
  /** Only handed back to the database. */
  OPERAND;

  boolean isVerbatim(SqlType type) {
    return this != KEY && type.kind().hasSpellings();
  }

  /** Numbers are in order as they are. */
  boolean needsOrder(SqlType type) {
    return this == ORDERED_VALUE && !type.kind().isNumber();
  }

  void check(SqlType type) {
    if (type.kind() == TypeKind.OTHER) {
      throw new Declined("values of a type are not read into memory", type.toString());
    }
    if (this != OPERAND && !type.comparable()) {
      throw new Declined("equality in memory may differ from the database's", type.toString());
    }
  }
}
