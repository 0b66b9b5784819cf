package io.connex.catalog;

import io.connex.dialect.ColumnType;
import io.connex.dialect.ColumnType.Kind;

/** Converts between a dialect's types and Connex's own. */
public final class ColumnTypes {
  private ColumnTypes() {}

  /** An enum is the kind that travels as text and meets only its own type. */
  public static SqlType internal(ColumnType type) {
    TypeKind kind =
        type.kind() == Kind.PRINTED ? TypeKind.ENUM : TypeKind.valueOf(type.kind().name());
    boolean travels = kind != TypeKind.OTHER;
    return new SqlType(kind, type.name(), type.collation(), travels && type.comparable(), travels);
  }

  public static ColumnType external(SqlType type) {
    return new ColumnType(external(type.kind()), type.name(), type.collation(), type.comparable());
  }

  public static boolean isExact(ColumnType type) {
    return internal(type).kind().isExact();
  }

  public static Kind external(TypeKind kind) {
    return switch (kind) {
      case PADDED_TEXT -> Kind.TEXT;
      case ENUM, UUID, DATE, TIME, TIMESTAMP, TIMESTAMP_WITH_ZONE -> Kind.PRINTED;
      default -> Kind.valueOf(kind.name());
    };
  }
}
