package io.connex.source.postgres;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Blanks those literals of a valid query whose values cannot change its columns' labels or types.
 *
 * <p>Before: {@code CAST(a AS char(5)) = 'x' AND b > 17 AND c IN (1.5, 2.5)}. After: {@code CAST(a
 * AS char(5)) = '' AND b > 0 AND c IN (0.0, 0.0)}. What follows any other parenthesis may be a type
 * modifier, and a longer integer may be a {@code bigint}, so those stay.
 */
final class LiteralMask {

  /** With escapes, dollar quotes or comments, only a lexer could tell where a literal ends. */
  private static final Pattern NEEDS_LEXER = Pattern.compile("[\\\\$]|--|/\\*|&['\"]");

  private static final String STRING = "(?:'[^']*+')++";
  private static final String NUMBER = "-?(?:\\d++\\.\\d++|\\d{1,9}+)(?![\\w.])";
  private static final String LITERAL = "(?:" + STRING + "|" + NUMBER + ")";
  private static final Pattern ANY_LITERAL = Pattern.compile(LITERAL);

  /** The first group is what stays as it is. Otherwise each literal in the match is blanked. */
  private static final Pattern STRETCH =
      Pattern.compile(
          ("(?i)(\"[^\"]*+\"|[(,] *+-|\\(\\s*+%1$s)|%1$s|\\bIN *+\\( *+%3$s(?: *+, *+%3$s)*+ *+\\)"
                  + "|(?:[-+*/%%<>=]|\\b(?:AND|BETWEEN|WHEN|THEN|ELSE|LIMIT|OFFSET) ) *+%2$s")
              .formatted(STRING, NUMBER, LITERAL));

  private LiteralMask() {}

  static String apply(String sql) {
    return NEEDS_LEXER.matcher(sql).find()
        ? sql
        : STRETCH.matcher(sql).replaceAll(found -> Matcher.quoteReplacement(mask(found)));
  }

  private static String mask(MatchResult stretch) {
    return stretch.group(1) != null
        ? stretch.group()
        : ANY_LITERAL.matcher(stretch.group()).replaceAll(literal -> blank(literal.group()));
  }

  private static String blank(String literal) {
    if (literal.startsWith("'")) {
      return "''";
    }
    return (literal.startsWith("-") ? "-" : "") + (literal.contains(".") ? "0.0" : "0");
  }
}
