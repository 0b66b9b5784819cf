package io.connex.source.sqlite;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The storage classes that an expression's type admits. With its {@link Affinity} this makes the
 * type. SQLite enforces none of it, so both routes check the values that they rely on.
 */
enum StorageClasses {
  INTEGER,
  /** Integers and reals. */
  NUMBER,
  /** Nothing is known. Read as numbers, unless it is compared with text. */
  UNSEEN,
  TEXT,
  /** Text and numbers together. All are dictionary entries, and the database sorts them. */
  VALUE;

  /** A type's name ends with that of its content. Connex's own types are told by their kind. */
  static StorageClasses of(ColumnType type) {
    return Stream.of(values())
        .filter(content -> type.name().endsWith(content.suffix()))
        .findFirst()
        .orElse(type.kind() == Kind.TEXT ? TEXT : type.kind() == Kind.INTEGER ? INTEGER : NUMBER);
  }

  ColumnType under(Affinity affinity) {
    Kind kind =
        switch (this) {
          case INTEGER -> Kind.INTEGER;
          case NUMBER, UNSEEN -> Kind.MIXED_NUMBER;
          // Numeric affinity would convert the text that it meets, so it meets only its like.
          case TEXT -> affinity.isNumeric() ? Kind.PRINTED : Kind.TEXT;
          case VALUE -> Kind.PRINTED;
        };
    return ColumnType.of(kind, affinity + suffix());
  }

  /** Whether its values may as well be text as numbers. */
  boolean isOpen() {
    return this == UNSEEN || this == VALUE;
  }

  String suffix() {
    return " affinity " + name().toLowerCase(Locale.ROOT);
  }
}
