package io.connex.pushdown;

import io.connex.algebra.Signs;
import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import io.connex.dialect.Pushdown;
import io.connex.vocabulary.SqlTypes;

/**
 * The type, range and sign of an expression, as known without seeing any data.
 *
 * @param storage how the database holds it, if it is an integer
 * @param bits an integer lies within plus or minus 2 to this power
 */
record ValueType(ColumnType sql, boolean nullable, Signs signs, Storage storage, int bits) {
  /** Integer types from the narrowest to the one that is as good as unbounded. */
  enum Storage {
    SHORT,
    LONG,
    WIDE
  }

  /** Nearly all counts are smaller. A greater one may raise an error, but gives no wrong value. */
  static final int COUNT_BITS = 31;

  static final int LONG_BITS = 62;

  /** An integer type that has no name here, since the database chose it. */
  static final ColumnType ANY_INTEGER = ColumnType.of(Kind.INTEGER, SqlTypes.NUMBER.name());

  private static final Signs POSITIVE = new Signs(false, false, false, false);

  static final ValueType NULL =
      new ValueType(ColumnType.of(Kind.OTHER, "null"), true, Signs.GUARD, Storage.SHORT, 0);
  static final ValueType TRUTH = new ValueType(SqlTypes.BOOLEAN, true, POSITIVE, Storage.SHORT, 0);
  static final ValueType GUARD = integer(Storage.SHORT, 0).withSigns(Signs.GUARD).orNull(true);
  static final ValueType COUNT = integer(Storage.LONG, COUNT_BITS);

  /** An integer that is neither negative nor NULL. */
  static ValueType integer(Storage storage, int bits) {
    return new ValueType(ANY_INTEGER, false, POSITIVE, storage, bits);
  }

  /** Any value of one of the database's types. */
  static ValueType of(ColumnType type, Pushdown rules) {
    Kind kind = type.kind();
    if (kind == Kind.BOOLEAN) {
      return TRUTH;
    }
    boolean special = SqlTypes.hasSpellings(kind) && rules.mayBeInfinite(type);
    Signs signs = new Signs(false, kind.isNumber(), special, special);
    int bits = kind == Kind.INTEGER ? rules.bitsOf(type) : 0;
    return new ValueType(type, true, signs, bits > COUNT_BITS ? Storage.LONG : Storage.SHORT, bits);
  }

  Kind kind() {
    return sql.kind();
  }

  boolean isNull() {
    return sql.equals(NULL.sql);
  }

  ValueType orNull(boolean mayBe) {
    return new ValueType(sql, mayBe || isNull(), signs, storage, bits);
  }

  ValueType withSigns(Signs others) {
    return new ValueType(sql, nullable, others, storage, bits);
  }

  /** The same values in the type that the database gives the result of an operation. */
  ValueType computed(Storage held, int magnitude) {
    ColumnType type =
        switch (kind()) {
          case FLOAT -> SqlTypes.DOUBLE;
          case DECIMAL -> SqlTypes.NUMBER;
          case MIXED_NUMBER -> ColumnType.of(kind(), SqlTypes.NUMBER.name());
          default -> ANY_INTEGER;
        };
    return new ValueType(type, nullable, signs, held, magnitude);
  }

  /** The type of a value that comes from either. */
  ValueType or(ValueType other) {
    if (isNull() || other.isNull()) {
      return (isNull() ? other : this).orNull(true);
    }
    ValueType leader = kind().isNumber() && other.kind().compareTo(kind()) > 0 ? other : this;
    Storage held = storage.compareTo(other.storage) > 0 ? storage : other.storage;
    int magnitude = Math.max(bits, other.bits);
    ColumnType type =
        sql.equals(other.sql) || !kind().isNumber() ? sql : leader.computed(held, magnitude).sql;
    return new ValueType(type, nullable || other.nullable, signs.or(other.signs), held, magnitude);
  }
}
