package io.connex.source.sqlite;

import io.connex.dialect.ColumnType;
import java.util.stream.Stream;

/** A type affinity, by which SQLite converts the other side when an expression is compared. */
enum Affinity {
  /** Of a computed value, which is itself converted. The order is that of SQLite's codes. */
  NONE,
  /** Of a column without a type, which is never converted to text. */
  BLOB,
  TEXT,
  NUMERIC,
  INTEGER,
  REAL;

  private static final int CODE_BITS = 7;

  /** From the flags of a comparison. The one code beyond these is a kind of NUMERIC. */
  static Affinity of(int flags) {
    int code = flags & CODE_BITS;
    return code < values().length ? values()[code] : NUMERIC;
  }

  /** A type's name starts with that of its affinity. Connex's own types have none. */
  static Affinity of(ColumnType type) {
    return Stream.of(values())
        .filter(affinity -> type.name().startsWith(affinity + " "))
        .findFirst()
        .orElse(NONE);
  }

  boolean isNumeric() {
    return compareTo(NUMERIC) >= 0;
  }

  /** The same value with this affinity. */
  String given(String value, StorageClasses content) {
    boolean castKeepsIt =
        switch (content) {
          case INTEGER -> isNumeric();
          case NUMBER, UNSEEN -> this == NUMERIC || this == REAL;
          case TEXT -> this == TEXT;
          case VALUE -> false;
        };
    return castKeepsIt ? "CAST(%s AS %s)".formatted(value, this) : givenToAny(value);
  }

  /** The same for a value that a cast might change: a subquery has the affinity of its last arm. */
  String givenToAny(String value) {
    return this == NONE
        ? value
        : "(SELECT %s UNION ALL SELECT CAST(NULL AS %s) LIMIT 1)".formatted(value, this);
  }
}
