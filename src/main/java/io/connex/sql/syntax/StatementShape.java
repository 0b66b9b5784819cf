package io.connex.sql.syntax;

import java.util.HexFormat;

/**
 * A statement's text without its literals, comments and spacing. Times are kept by it, and answers
 * never rest on it, so one rough pass serves for every database.
 *
 * @param text has one {@code ?} for each literal, parameter, or list of them
 * @param literals a hash of what was left out
 */
public record StatementShape(String text, long literals) {

  public static StatementShape of(String sql) {
    StringBuilder text = new StringBuilder(sql.length());
    long literals = 0;
    boolean ordinals = false;
    for (int at = 0, end; at < sql.length(); at = end) {
      char first = sql.charAt(at);
      end = endOfToken(sql, at);
      if (first <= ' ' || sql.startsWith("--", at) || sql.startsWith("/*", at)) {
        continue;
      }
      boolean number = first >= '0' && first <= '9';
      // GROUP BY 2 is another statement than GROUP BY 1, and LIMIT 0 than any other limit.
      boolean kept =
          number
              && (ordinals
                  || (first == '0' && (endsWith(text, "limit ") || endsWith(text, "first "))));
      boolean parameter = first == '?' || (first == '$' && end > at + 1);
      if (first == '\'' || parameter || (number && !kept)) {
        literals = 1_000_003 * literals + sql.substring(at, end).hashCode();
        if (endsWith(text, "? , ")) {
          text.setLength(text.length() - 2);
        } else {
          text.append("? ");
        }
      } else {
        text.append(sql, at, end).append(' ');
      }
      ordinals = endsWith(text, " by ") || (ordinals && (number || first == ','));
    }
    return new StatementShape(text.toString(), literals);
  }

  /** A short name for logs, which is the same in every process and gives no value away. */
  public String id() {
    return HexFormat.of().toHexDigits(text.hashCode());
  }

  private static int endOfToken(String sql, int start) {
    char first = sql.charAt(start);
    if (first == '\'' || first == '"' || first == '`') {
      int end = after(sql, String.valueOf(first), start + 1);
      while (end < sql.length() && sql.charAt(end) == first) {
        end = after(sql, String.valueOf(first), end + 1);
      }
      return end;
    }
    if (sql.startsWith("--", start) || sql.startsWith("/*", start)) {
      return after(sql, first == '-' ? "\n" : "*/", start + 2);
    }
    int end = start + 1;
    while (first == '$' && end < sql.length() && Character.isDigit(sql.charAt(end))) {
      end++;
    }
    while (isWordPart(first)
        && end < sql.length()
        && (isWordPart(sql.charAt(end)) || (sql.charAt(end) == '.' && first <= '9'))) {
      end++;
    }
    return end;
  }

  private static int after(String sql, String mark, int from) {
    int at = sql.indexOf(mark, from);
    return at < 0 ? sql.length() : at + mark.length();
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  private static boolean endsWith(StringBuilder text, String lowerCase) {
    int start = text.length() - lowerCase.length();
    for (int i = 0; start >= 0 && i < lowerCase.length(); i++) {
      if (Character.toLowerCase(text.charAt(start + i)) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return start >= 0;
  }
}
