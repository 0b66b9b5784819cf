package io.connex.sql.syntax.token;

import io.connex.algebra.Declined;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Token.Kind;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Splits SQL into tokens as the database would, and declines text that it might read otherwise. */
public final class SqlLexer {
  private static final String OPERATOR_CHARACTERS = "+-*/<>=~!@#%^&|";
  private static final String PUNCTUATION = "(),;.[]:{}";

  private static final List<String> LONG_OPERATORS =
      List.of("<=>", "->>", "<=", ">=", "<>", "!=", "==", "<<", ">>", "||", "&&", "->", "=>");
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("\\d*\\.?\\d*([eE][-+]?\\d+)?|0x\\p{XDigit}+");

  private static final Pattern NUMBERED_PARAMETER = Pattern.compile("\\$0*[1-9]\\d{0,4}");

  private final String sql;
  private final Syntax syntax;
  private final Comments comments;
  private int at;
  private int questionMarks;
  private boolean numbered;

  private SqlLexer(String sql, Syntax syntax) {
    this.sql = sql;
    this.syntax = syntax;
    this.comments = new Comments(sql, syntax);
  }

  public static List<Token> tokenize(String sql, Syntax syntax) {
    SqlLexer lexer = new SqlLexer(sql, syntax);
    List<Token> tokens = new ArrayList<>();
    Token previous = Token.END;
    while (true) {
      boolean spaced = lexer.skipSpace();
      int start = lexer.at;
      if (start >= sql.length()) {
        return tokens;
      }
      Kind kind = lexer.scan();
      String text = sql.substring(start, lexer.at);
      int parameter = kind == Kind.PARAMETER ? lexer.indexOf(text) : 0;
      String key = kind == Kind.WORD ? Syntax.lowerAscii(text) : parameter > 0 ? "?" : text;
      previous =
          Synonyms.resolve(new Token(kind, text, key, start, spaced, parameter), previous, syntax);
      tokens.add(previous);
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
      } else if (comments.startAt(at)) {
        at = comments.skip(at);
      } else {
        break;
      }
    }
    return at > start;
  }

  private Kind scan() {
    char first = peek(0);
    boolean backticks = syntax.has(SyntaxRule.BACKTICKS);
    boolean prefixed = peek(1) == '\'' && (backticks ? "bBxXnN" : "eEbBxXnN").indexOf(first) >= 0;
    if (prefixed
        || first == '\''
        || (first == '"' && syntax.has(SyntaxRule.DOUBLE_QUOTED_STRINGS))) {
      at += prefixed ? 1 : 0;
      quoted(peek(0), first == 'e' || first == 'E' || syntax.has(SyntaxRule.ESCAPED_STRINGS));
      return Kind.STRING;
    }
    if (first == '"' || (first == '`' && backticks)) {
      quoted(first, false);
      return Kind.QUOTED_NAME;
    }
    if (first == '[' && syntax.has(SyntaxRule.BRACKETS)) {
      return bracketed();
    }
    if (backticks && "@:$".indexOf(first) >= 0) {
      throw new Declined(
          "the statement has a variable or a named parameter; write ? and bind the value");
    }
    if (first == '$') {
      return isDigit(peek(1)) ? numberedParameter() : dollarQuoted();
    }
    if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
      return number();
    }
    if (startsWord(first)) {
      return word();
    }
    if (first == '?' && peek(1) != '?' && !isDigit(peek(1))) {
      at++;
      return Kind.PARAMETER;
    }
    if (PUNCTUATION.indexOf(first) >= 0) {
      at += sql.startsWith("::", at) || sql.startsWith(":=", at) ? 2 : 1;
      return Kind.PUNCTUATION;
    }
    if (OPERATOR_CHARACTERS.indexOf(first) >= 0) {
      return syntax.has(SyntaxRule.FIXED_OPERATORS) ? fixedOperator() : operator();
    }
    if (first == '?') {
      throw new Declined("the statement has ?? or ?1; write plain ? parameters and function calls");
    }
    throw new Declined(
        "databases differ on a character outside quotes; quote it or write a plain space",
        "U+%04X".formatted((int) first));
  }

  private void quoted(char quote, boolean escapes) {
    at++;
    while (peek(0) != quote || peek(1) == quote) {
      if (at >= sql.length()) {
        throw new Declined("a quotation does not end");
      }
      boolean backslash = peek(0) == '\\' && (quote == '\'' || escapes);
      if (backslash && !escapes && syntax.has(SyntaxRule.BACKSLASH_ESCAPES)) {
        throw new Declined(
            "a string holds a backslash while standard_conforming_strings is off; write E'...'");
      }
      at += peek(0) == quote || (backslash && escapes) ? 2 : 1;
    }
    at++;
  }

  private Kind bracketed() {
    at = sql.indexOf(']', at) + 1;
    if (at == 0) {
      throw new Declined("a quotation does not end");
    }
    return Kind.QUOTED_NAME;
  }

  private Kind numberedParameter() {
    int start = at;
    do {
      at++;
    } while (startsWord(peek(0)) || isDigit(peek(0)) || peek(0) == '$');
    if (!NUMBERED_PARAMETER.matcher(sql).region(start, at).matches()) {
      throw new Declined("a parameter's number is not from 1 to 99999", sql.substring(start, at));
    }
    numbered = true;
    return Kind.PARAMETER;
  }

  /** The index of the parameter just read. Drivers disagree on how to count both kinds at once. */
  private int indexOf(String parameter) {
    int index = parameter.equals("?") ? ++questionMarks : Integer.parseInt(parameter.substring(1));
    if (numbered && questionMarks > 0) {
      throw new Declined("the statement has both ? and $1 parameters; write ? for all");
    }
    return index;
  }

  private Kind dollarQuoted() {
    int start = at++;
    while (startsWord(peek(0)) || (isDigit(peek(0)) && at > start + 1)) {
      at++;
    }
    int end = peek(0) == '$' ? sql.indexOf(sql.substring(start, at + 1), at + 1) : -1;
    if (end < 0) {
      throw new Declined("a $ starts a named parameter or an open string; write ? for a parameter");
    }
    at = end + (at + 1 - start);
    return Kind.STRING;
  }

  private Kind number() {
    int start = at;
    while (isDigit(peek(0)) || peek(0) == '.' || startsWord(peek(0))) {
      boolean exponent = "eE".indexOf(peek(0)) >= 0 && "+-".indexOf(peek(1)) >= 0;
      at += exponent && isDigit(peek(2)) ? 2 : 1;
    }
    if (syntax.has(SyntaxRule.BACKTICKS)
        && !PLAIN_NUMBER.matcher(sql).region(start, at).matches()) {
      throw new Declined("a name starts with a digit; quote it", sql.substring(start, at));
    }
    return Kind.NUMBER;
  }

  private Kind word() {
    if ("uU".indexOf(peek(0)) >= 0 && peek(1) == '&' && "'\"".indexOf(peek(2)) >= 0) {
      throw new Declined("a string or name has U& escapes; write the characters themselves");
    }
    while (startsWord(peek(0)) || isDigit(peek(0)) || peek(0) == '$') {
      at++;
    }
    return Kind.WORD;
  }

  private Kind fixedOperator() {
    at +=
        LONG_OPERATORS.stream()
            .filter(operator -> sql.startsWith(operator, at))
            .mapToInt(String::length)
            .findFirst()
            .orElse(1);
    return Kind.OPERATOR;
  }

  /** The longest run wins, but {@code <-} is two operators: SQL's own may be followed by a sign. */
  private Kind operator() {
    int start = at;
    boolean standard = true;
    do {
      standard &= "+-*/<>=".indexOf(peek(0)) >= 0;
      at++;
    } while (OPERATOR_CHARACTERS.indexOf(peek(0)) >= 0 && !comments.startAt(at));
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
