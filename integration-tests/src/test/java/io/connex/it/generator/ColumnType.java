package io.connex.it.generator;

import io.connex.it.support.Vendor;
import java.util.Arrays;
import java.util.List;

/** The column types that schemas draw on. */
public enum ColumnType {
  INTEGER("INTEGER", "INTEGER"),
  SMALLINT("SMALLINT", "SMALLINT"),
  BIGINT("BIGINT", "BIGINT"),
  DECIMAL("NUMERIC(20,2)", "NUMERIC(20,2)"),
  VARCHAR("VARCHAR(12)", "VARCHAR(12)"),
  DATE("DATE", "DATE"),
  TIMESTAMP("TIMESTAMP", "TIMESTAMP"),
  TINYINT(null, "TINYINT"),
  FREE_NUMERIC("NUMERIC", null),
  REAL("REAL", "REAL"),
  DOUBLE("DOUBLE PRECISION", "DOUBLE PRECISION"),
  BOOLEAN("BOOLEAN", "BOOLEAN"),
  TEXT("TEXT", null),
  CHAR("CHAR(3)", "CHAR(3)"),
  ICU_TEXT("TEXT COLLATE \"en-US-x-icu\"", null),
  C_TEXT("TEXT COLLATE \"C\"", null),
  CASELESS_TEXT("TEXT COLLATE caseless", null),
  ENUM("mood", "mood"),
  UUID("UUID", "UUID"),
  TIME("TIME", "TIME(6)"),
  TIMESTAMPTZ("TIMESTAMPTZ", "TIMESTAMP WITH TIME ZONE");

  private final String onPostgres;
  private final String onH2;

  ColumnType(String onPostgres, String onH2) {
    this.onPostgres = onPostgres;
    this.onH2 = onH2;
  }

  public static List<ColumnType> on(Vendor vendor) {
    return Arrays.stream(values()).filter(type -> type.declaration(vendor) != null).toList();
  }

  String declaration(Vendor vendor) {
    return vendor == Vendor.POSTGRESQL ? onPostgres : onH2;
  }

  boolean isBasic() {
    return compareTo(TIMESTAMP) <= 0;
  }

  boolean isInteger() {
    return this == INTEGER || this == SMALLINT || this == BIGINT || this == TINYINT;
  }

  boolean isFloating() {
    return this == REAL || this == DOUBLE;
  }

  boolean isNumber() {
    return isInteger() || isFloating() || this == DECIMAL || this == FREE_NUMERIC;
  }

  boolean isDated() {
    return this == DATE || this == TIMESTAMP;
  }

  boolean comparesWith(ColumnType other) {
    return this == other
        || (isNumber() && other.isNumber())
        || (isDated() && other.isDated())
        || (this == VARCHAR && other.meetsVarchar())
        || (other == VARCHAR && meetsVarchar());
  }

  private boolean meetsVarchar() {
    return this == TEXT || this == CHAR || this == ICU_TEXT || this == C_TEXT;
  }
}
