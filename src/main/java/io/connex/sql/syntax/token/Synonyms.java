package io.connex.sql.syntax.token;

import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Token.Kind;
import io.connex.vocabulary.Syntax;

/** Gives a token that one database spells in its own way the kind and key of what it means. */
public final class Synonyms {
  /** The key of {@code <=>}. */
  public static final String NOT_DISTINCT = "is not distinct from";

  private Synonyms() {}

  static Token resolve(Token token, Token previous, Syntax syntax) {
    String text = token.text();
    return switch (token.kind()) {
      case OPERATOR -> operator(token, previous, syntax);
      case WORD ->
          syntax.has(SyntaxRule.MYSQL_OPERATORS) && token.is("div") && !previous.is(".")
              ? as(token, Kind.OPERATOR, token.key())
              : token;
      case NUMBER ->
          syntax.has(SyntaxRule.FLOAT_LITERALS) && text.matches("\\d*\\.\\d*")
              ? as(token, Kind.NUMBER, text + "e0")
              : token;
      case STRING ->
          syntax.has(SyntaxRule.BACKTICKS) && previous.is("as") && text.matches("['\"][^\\\\]*")
              ? as(token, Kind.QUOTED_NAME, text)
              : token;
      case QUOTED_NAME -> syntax.has(SyntaxRule.BACKTICKS) ? inBackticks(token, syntax) : token;
      default -> token;
    };
  }

  private static Token operator(Token token, Token previous, Syntax syntax) {
    if (token.is("||") && syntax.has(SyntaxRule.PIPES_ARE_OR)) {
      return as(token, Kind.WORD, "or");
    }
    if (token.is("&&") && syntax.has(SyntaxRule.MYSQL_OPERATORS)) {
      return as(token, Kind.WORD, "and");
    }
    if (token.is("<=>") && syntax.has(SyntaxRule.MYSQL_OPERATORS)) {
      return as(token, Kind.OPERATOR, NOT_DISTINCT);
    }
    if (token.is("==") && syntax.has(SyntaxRule.FIXED_OPERATORS)) {
      return as(token, Kind.OPERATOR, "=");
    }
    // Two minus signs must not come to stand before a space.
    return token.is("-") && previous.is("-") ? token.withSpace() : token;
  }

  /** The key is the one spelling of a quoted name that can never be taken for a string. */
  private static Token inBackticks(Token token, Syntax syntax) {
    String key = syntax.quote(token.unquoted());
    String text = token.mayBeString(syntax) ? token.text() : key;
    return new Token(Kind.QUOTED_NAME, text, key, token.offset(), true, 0);
  }

  private static Token as(Token token, Kind kind, String key) {
    return new Token(kind, token.text(), key, token.offset(), token.spaced(), 0);
  }
}
