package io.connex.it.generator;

import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Vendor;
import java.util.Arrays;
import java.util.List;

/** The column types that schemas draw on. */
public enum ColumnType {
  INTEGER("INTEGER"),
  SMALLINT("SMALLINT"),
  BIGINT("BIGINT"),
  DECIMAL("NUMERIC(20,2)"),
  VARCHAR("VARCHAR(12)"),
  DATE("DATE"),
  TIMESTAMP("TIMESTAMP"),
  TINYINT("TINYINT"),
  FREE_NUMERIC("none"),
  REAL("REAL"),
  DOUBLE("DOUBLE PRECISION"),
  BOOLEAN("BOOLEAN"),
  TEXT("none"),
  CHAR("CHAR(3)"),
  ICU_TEXT("none"),
  C_TEXT("none"),
  CASELESS_TEXT("none"),
  ENUM("none"),
  BYTES("none"),
  UUID("UUID"),
  TIME("TIME(6)"),
  TIMESTAMPTZ("TIMESTAMP WITH TIME ZONE");

  /** Unless a database's gaps declare it otherwise. */
  private final String standard;

  ColumnType(String standard) {
    this.standard = standard;
  }

  public static List<ColumnType> on(Vendor vendor) {
    return Arrays.stream(values())
        .filter(type -> !type.declaration(vendor).equals("none"))
        .toList();
  }

  String declaration(Vendor vendor) {
    return vendor.gaps().about(Rule.TYPE, this).orElse(standard);
  }

  /** Whether equal values may print differently. */
  boolean isAmbiguous(Vendor vendor) {
    return this == FREE_NUMERIC
        || this == CASELESS_TEXT
        || vendor.gaps().words(Rule.AMBIGUOUS).contains(name());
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
