package io.connex.sql.syntax;

import io.connex.sql.syntax.token.Keywords;
import io.connex.vocabulary.Syntax;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Screens a statement in one pass that allocates next to nothing. It lets writes and plain lookups
 * go by without being parsed, and never turns away an aggregate query.
 */
public final class QuickScan {
  private static final Pattern NO_ROWS =
      Pattern.compile(
          "(?i)\\b(limit\\s++0(\\s++offset\\s++\\d++)?|fetch\\s++\\w++\\s++0\\s++rows?\\s++only)[\\s;]*+$");

  private final String sql;
  private int start;
  private int end;
  private boolean quotesUnknown;

  private QuickScan(String sql) {
    this.sql = sql;
  }

  /** Whether the text starts like a query and has a word that an aggregate query would have. */
  public static boolean mayAggregate(String sql) {
    return isQueryWith(
        sql,
        scan ->
            scan.is("group")
                || scan.is("distinct")
                || scan.is("having")
                || scan.callsAggregate()
                || scan.namesProvenance());
  }

  /** Whether the text starts like a query and has the name of a {@link ProvenanceFunction}. */
  public static boolean mayAskProvenance(String sql) {
    return isQueryWith(sql, QuickScan::namesProvenance);
  }

  /**
   * Whether the text ends in {@code LIMIT 0} or the like, as a tool's probe for the columns does.
   */
  public static boolean asksForNoRows(String sql) {
    return NO_ROWS.matcher(sql).find();
  }

  private static boolean isQueryWith(String sql, Predicate<QuickScan> word) {
    QuickScan scan = new QuickScan(sql);
    if (!scan.next() || !(scan.is("select") || scan.is("with"))) {
      return false;
    }
    while (scan.next()) {
      if (word.test(scan)) {
        return true;
      }
    }
    return false;
  }

  /** The position after these words if the text starts with them, else -1. */
  public static int after(String sql, String... words) {
    QuickScan scan = new QuickScan(sql);
    for (String word : words) {
      int previous = scan.end;
      if (!scan.next() || !scan.is(word) || scan.skipBlanks(previous) != scan.start) {
        return -1;
      }
    }
    return scan.end;
  }

  private boolean is(String word) {
    return end - start == word.length() && sql.regionMatches(true, start, word, 0, word.length());
  }

  private boolean callsAggregate() {
    return sql.startsWith("(", skipBlanks(end))
        && Keywords.AGGREGATES.contains(Syntax.lowerAscii(sql.substring(start, end)));
  }

  private boolean namesProvenance() {
    String prefix = ProvenanceFunction.PREFIX;
    return sql.regionMatches(true, start, prefix, 0, prefix.length())
        && ProvenanceFunction.named(sql.substring(start, end)).isPresent();
  }

  /** Moves to the next word outside quotes and comments. */
  private boolean next() {
    int at = skipBlanks(end);
    while (at < sql.length() && !isWordPart(sql.charAt(at))) {
      char c = sql.charAt(at);
      int close = c == '\'' || c == '"' ? sql.indexOf(c, at + 1) : at;
      // After a backslash or one of these only a real lexer knows what is quoted: look everywhere.
      boolean certain = close > at && sql.charAt(close - 1) != '\\' && !quotesUnknown;
      quotesUnknown |= "$`#[".indexOf(c) >= 0 || (close > at && !certain);
      at = skipBlanks(certain ? close + 1 : at + 1);
    }
    start = at;
    while (at < sql.length() && isWordPart(sql.charAt(at))) {
      at++;
    }
    end = at;
    return end > start;
  }

  private int skipBlanks(int from) {
    int at = from;
    int depth = 0;
    while (at < sql.length()) {
      char c = sql.charAt(at);
      if (c == '/' && !quotesUnknown && sql.startsWith("/*", at)) {
        depth++;
        at += 2;
      } else if (depth > 0 && sql.startsWith("*/", at)) {
        depth--;
        at += 2;
      } else if (depth == 0 && startsLineComment(at, from == 0)) {
        while (at < sql.length() && sql.charAt(at) != '\n' && sql.charAt(at) != '\r') {
          at++;
        }
      } else if (depth > 0 || c <= ' ') {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  /** No query starts with the operator {@code #}, so there it is MySQL's comment. */
  private boolean startsLineComment(int at, boolean first) {
    char c = sql.charAt(at);
    return (c == '#' && first) || (c == '-' && !quotesUnknown && sql.startsWith("--", at));
  }

  private static boolean isWordPart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }
}
