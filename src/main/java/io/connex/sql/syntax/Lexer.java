package io.connex.sql.syntax;

import io.connex.algebra.Declined;
import io.connex.catalog.Syntax;
import io.connex.sql.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/** Splits SQL into tokens as the database would, and declines text that it might read otherwise. */
final class Lexer {
  private static final String OPERATOR_CHARACTERS = "+-*/<>=~!@#%^&|";
  private static final String PUNCTUATION = "(),;.[]:{}";

  private final String sql;
  private final Syntax syntax;
  private int at;
  private int parameters;

  private Lexer(String sql, Syntax syntax) {
    this.sql = sql;
    this.syntax = syntax;
  }

  static List<Token> tokenize(String sql, Syntax syntax) {
    Lexer lexer = new Lexer(sql, syntax);
    List<Token> tokens = new ArrayList<>();
    while (true) {
      boolean spaced = lexer.skipSpace();
      int start = lexer.at;
      if (start >= sql.length()) {
        return tokens;
      }
      Kind kind = lexer.scan();
      String text = sql.substring(start, lexer.at);
      String key = kind == Kind.WORD ? Syntax.lowerAscii(text) : text;
      tokens.add(
          new Token(kind, text, key, start, spaced, kind == Kind.PARAMETER ? lexer.parameters : 0));
    }
  }

  private char peek(int ahead) {
    return at + ahead < sql.length() ? sql.charAt(at + ahead) : '\0';
  }

  private boolean skipSpace() {
    int start = at;
    while (at < sql.length()) {
      if (" \t\n\r\f".indexOf(peek(0)) >= 0) {
        at++;
      } else if (sql.startsWith("/*", at)) {
        skipBlockComment();
      } else if (startsComment()) {
        while (at < sql.length() && peek(0) != '\n' && peek(0) != '\r') {
          at++;
        }
      } else {
        break;
      }
    }
    return at > start;
  }

  private boolean startsComment() {
    return sql.startsWith("--", at)
        || sql.startsWith("/*", at)
        || (sql.startsWith("//", at) && syntax.has(Syntax.Feature.SLASH_COMMENTS));
  }

  private void skipBlockComment() {
    int depth = 0;
    do {
      if (at >= sql.length()) {
        throw new Declined("a comment does not end");
      }
      int change = sql.startsWith("/*", at) ? 1 : sql.startsWith("*/", at) ? -1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    } while (depth > 0);
  }

  private Kind scan() {
    char first = peek(0);
    if (first == '\'' || (peek(1) == '\'' && "eEbBxXnN".indexOf(first) >= 0)) {
      at += first == '\'' ? 0 : 1;
      quoted('\'', first == 'e' || first == 'E');
      return Kind.STRING;
    }
    if (first == '"') {
      quoted('"', false);
      return Kind.QUOTED_NAME;
    }
    if (first == '$') {
      return dollarQuoted();
    }
    if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
      return number();
    }
    if (startsWord(first)) {
      return word();
    }
    if (first == '?' && peek(1) != '?' && !isDigit(peek(1))) {
      at++;
      parameters++;
      return Kind.PARAMETER;
    }
    if (PUNCTUATION.indexOf(first) >= 0) {
      at += sql.startsWith("::", at) ? 2 : 1;
      return Kind.PUNCTUATION;
    }
    if (OPERATOR_CHARACTERS.indexOf(first) >= 0) {
      return operator();
    }
    throw new Declined("a character is not understood", "U+%04X".formatted((int) first));
  }

  private void quoted(char quote, boolean escapes) {
    at++;
    while (peek(0) != quote || peek(1) == quote) {
      if (at >= sql.length()) {
        throw new Declined("a quotation does not end");
      }
      boolean backslash = peek(0) == '\\' && quote == '\'';
      if (backslash && !escapes && syntax.has(Syntax.Feature.BACKSLASH_ESCAPES)) {
        throw new Declined("a string holds a backslash while standard_conforming_strings is off");
      }
      at += peek(0) == quote || (backslash && escapes) ? 2 : 1;
    }
    at++;
  }

  private Kind dollarQuoted() {
    int start = at++;
    while (startsWord(peek(0)) || (isDigit(peek(0)) && at > start + 1)) {
      at++;
    }
    int end = peek(0) == '$' ? sql.indexOf(sql.substring(start, at + 1), at + 1) : -1;
    if (end < 0) {
      throw new Declined("a dollar sign does not start a quotation that ends");
    }
    at = end + (at + 1 - start);
    return Kind.STRING;
  }

  private Kind number() {
    while (isDigit(peek(0)) || peek(0) == '.' || startsWord(peek(0))) {
      boolean exponent = "eE".indexOf(peek(0)) >= 0 && "+-".indexOf(peek(1)) >= 0;
      at += exponent && isDigit(peek(2)) ? 2 : 1;
    }
    return Kind.NUMBER;
  }

  private Kind word() {
    if ("uU".indexOf(peek(0)) >= 0 && peek(1) == '&' && "'\"".indexOf(peek(2)) >= 0) {
      throw new Declined("a string or name has Unicode escapes");
    }
    while (startsWord(peek(0)) || isDigit(peek(0)) || peek(0) == '$') {
      at++;
    }
    return Kind.WORD;
  }

  /** The longest run wins, but {@code <-} is two operators: SQL's own may be followed by a sign. */
  private Kind operator() {
    int start = at;
    boolean standard = true;
    do {
      standard &= "+-*/<>=".indexOf(peek(0)) >= 0;
      at++;
    } while (OPERATOR_CHARACTERS.indexOf(peek(0)) >= 0 && !startsComment());
    while (standard && at > start + 1 && "+-".indexOf(sql.charAt(at - 1)) >= 0) {
      at--;
    }
    return Kind.OPERATOR;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Databases disagree on whether a space outside ASCII is a letter, so it starts nothing. */
  private static boolean startsWord(char c) {
    return c == '_' || Character.isLetter(c) || (c > 0x9f && !Character.isSpaceChar(c));
  }
}
