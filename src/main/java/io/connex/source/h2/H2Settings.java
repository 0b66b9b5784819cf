package io.connex.source.h2;

import io.connex.algebra.Declined;
import io.connex.dialect.NameCase;
import io.connex.dialect.SyntaxRule;
import io.connex.vocabulary.Syntax;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The settings that change what H2's SQL means. */
record H2Settings(String mode, boolean collated, NameCase folding) {
  /** The other modes change NULLs, empty strings, padding or the types of results. */
  private static final Set<String> MODES = Set.of("REGULAR", "STRICT", "LEGACY", "POSTGRESQL");

  static H2Settings of(Connection connection) throws SQLException {
    Map<String, String> values = new HashMap<>();
    try (PreparedStatement statement =
            connection.prepareStatement(
                "SELECT SETTING_NAME, SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS");
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        values.put(rows.getString(1), String.valueOf(rows.getString(2)).toUpperCase(Locale.ROOT));
      }
    }
    String mode = values.getOrDefault("MODE", "REGULAR");
    if (!MODES.contains(mode)) {
      throw new Declined("H2 is in a compatibility mode that is not supported", mode);
    }
    if ("TRUE".equals(values.get("CASE_INSENSITIVE_IDENTIFIERS"))) {
      throw new Declined("H2 ignores the case of quoted names", "CASE_INSENSITIVE_IDENTIFIERS");
    }
    NameCase folding =
        "TRUE".equals(values.get("DATABASE_TO_LOWER"))
            ? NameCase.LOWER
            : "FALSE".equals(values.get("DATABASE_TO_UPPER")) ? NameCase.NONE : NameCase.UPPER;
    return new H2Settings(mode, !values.getOrDefault("COLLATION", "OFF").equals("OFF"), folding);
  }

  boolean emulatesPostgres() {
    return mode.equals("POSTGRESQL");
  }

  Syntax syntax() {
    Set<SyntaxRule> features =
        EnumSet.of(
            SyntaxRule.SLASH_COMMENTS,
            SyntaxRule.ALIASES_HIDE_COLUMNS,
            SyntaxRule.MINUS,
            SyntaxRule.DATE_UNIT_ARGUMENTS,
            SyntaxRule.DISTINCT_ON_CONSTANTS);
    if (emulatesPostgres()) {
      features.add(SyntaxRule.GROUP_BY_ORDINAL);
    }
    return new Syntax(folding, features);
  }
}
