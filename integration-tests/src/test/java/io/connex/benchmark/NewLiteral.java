package io.connex.benchmark;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Gives a query a literal that changes neither its answer nor the database's plan: {@code WHERE a}
 * becomes {@code WHERE 7 > 0 AND a}. That means the same even if {@code a} has an OR.
 */
final class NewLiteral {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?is)--[^\\n]*|/\\*.*?\\*/|'[^']*'|\"[^\"]*\"|FILTER\\s*\\(\\s*WHERE\\b"
              + "|DISTINCT\\s+ON\\b|GROUP\\s+BY\\b|\\w+");

  private NewLiteral() {}

  /** Uses the first WHERE, or else a new one before the first GROUP BY, or else the first ON. */
  static Optional<String> in(String sql, long positive) {
    String test = positive + " > 0";
    return first(sql, "WHERE")
        .map(where -> insert(sql, where.end(), " " + test + " AND "))
        .or(
            () ->
                first(sql, "GROUP\\s+BY").map(by -> insert(sql, by.start(), "WHERE " + test + " ")))
        .or(() -> first(sql, "ON").map(on -> insert(sql, on.end(), " " + test + " AND ")));
  }

  private static Optional<MatchResult> first(String sql, String keyword) {
    return TOKEN
        .matcher(sql)
        .results()
        .filter(t -> t.group().matches("(?i)" + keyword))
        .findFirst();
  }

  private static String insert(String sql, int at, String text) {
    return sql.substring(0, at) + text + sql.substring(at);
  }
}
