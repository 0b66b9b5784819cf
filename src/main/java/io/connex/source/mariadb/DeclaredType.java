package io.connex.source.mariadb;

import java.util.Locale;

/** A type's name, such as {@code DECIMAL(8, 2)} or {@code INT UNSIGNED}, in MariaDB's words. */
record DeclaredType(String sql) {
  /** Stands for an ENUM or SET whose longest value has the size. It travels as CHAR. */
  static final String ENUM = "ENUM";

  DeclaredType {
    sql = sql.toUpperCase(Locale.ROOT).replace("NUMERIC", "DECIMAL");
  }

  String base() {
    return sql.replaceFirst("[ (].*", "");
  }

  boolean isUnsigned() {
    return sql.endsWith(" UNSIGNED");
  }

  /** The first number in parentheses, or the largest there is if it has none. */
  int size() {
    return sql.contains("(")
        ? Integer.parseInt(sql.replaceAll(".*\\(|[,)].*", ""))
        : Integer.MAX_VALUE;
  }

  int scale() {
    return sql.contains(",") ? Integer.parseInt(sql.replaceAll(".*, ?|\\).*", "")) : 0;
  }

  /** The bits of an integer type. */
  int bits() {
    return switch (base()) {
      case "TINYINT" -> 8;
      case "SMALLINT" -> 16;
      case "MEDIUMINT" -> 24;
      case "INT", "INTEGER" -> 32;
      default -> 64;
    };
  }
}
