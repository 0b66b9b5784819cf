package io.connex.sql.syntax.token;

import io.connex.algebra.Declined;
import io.connex.dialect.SyntaxRule;
import io.connex.vocabulary.Syntax;
import java.util.stream.Stream;

/** Finds where the comments of a text start and end, by one database's rules. */
record Comments(String sql, Syntax syntax) {
  boolean startAt(int at) {
    if (sql.startsWith("--", at)) {
      return !syntax.has(SyntaxRule.MYSQL_COMMENTS)
          || at + 2 == sql.length()
          || sql.charAt(at + 2) <= ' '
          || sql.charAt(at + 2) == 0x7f;
    }
    return sql.startsWith("/*", at)
        || (sql.startsWith("//", at) && syntax.has(SyntaxRule.SLASH_COMMENTS))
        || (sql.startsWith("#", at) && syntax.has(SyntaxRule.MYSQL_COMMENTS));
  }

  /** The position after the comment that starts here. */
  int skip(int start) {
    return sql.startsWith("/*", start) ? skipBlock(start) : skipLine(start);
  }

  private int skipLine(int start) {
    int at = start;
    while (at < sql.length() && sql.charAt(at) != '\n' && sql.charAt(at) != '\r') {
      at++;
    }
    // MariaDB and SQLite read on to the line feed.
    if (syntax.has(SyntaxRule.BACKTICKS) && at + 1 < sql.length() && isLoneReturn(at)) {
      throw new Declined("a comment holds a carriage return; end its line with a line feed");
    }
    return at;
  }

  private boolean isLoneReturn(int at) {
    return sql.charAt(at) == '\r' && sql.charAt(at + 1) != '\n';
  }

  private int skipBlock(int start) {
    if (syntax.has(SyntaxRule.MYSQL_COMMENTS)
        && Stream.of("!", "M!", "+").anyMatch(mark -> sql.startsWith(mark, start + 2))) {
      throw new Declined("a comment holds code or a hint for the database; leave it out");
    }
    boolean nests = !syntax.has(SyntaxRule.FLAT_COMMENTS);
    int at = start + 2;
    int depth = 1;
    while (depth > 0) {
      if (at >= sql.length()) {
        throw new Declined("a comment does not end");
      }
      int change = nests && sql.startsWith("/*", at) ? 1 : sql.startsWith("*/", at) ? -1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    }
    return at;
  }
}
