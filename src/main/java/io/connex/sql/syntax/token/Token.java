package io.connex.sql.syntax.token;

import io.connex.vocabulary.Syntax;
import java.util.function.IntUnaryOperator;

/**
 * One token of the user's text.
 *
 * @param text exactly as written
 * @param key what keywords and symbols are matched by: the text, with a word in lower case and
 *     {@code ?} for any parameter
 * @param offset where it starts in the text
 * @param spaced whether white space or a comment comes before it
 * @param parameter a parameter's index from 1, else 0
 */
public record Token(Kind kind, String text, String key, int offset, boolean spaced, int parameter) {
  public enum Kind {
    /** A keyword, the name of a function or a type, or a word whose role is in doubt. */
    WORD,
    /** A word that {@link WordRoles} knows to be a name, and that so matches no keyword. */
    NAME,
    /** A word such as {@code year} where it is the unit of an interval or a function. */
    UNIT,
    QUOTED_NAME,
    STRING,
    NUMBER,
    PARAMETER,
    OPERATOR,
    PUNCTUATION,
    END
  }

  public static final Token END = new Token(Kind.END, "", "", 0, false, 0);

  public boolean is(String keywordOrSymbol) {
    return keyword().equals(keywordOrSymbol);
  }

  /** The key, unless it is a name. */
  public String keyword() {
    return kind == Kind.NAME ? "<name>" : key;
  }

  Token as(Kind other) {
    return new Token(other, text, key, offset, spaced, parameter);
  }

  Token renumbered(IntUnaryOperator index) {
    return kind == Kind.PARAMETER
        ? new Token(kind, text, key, offset, spaced, index.applyAsInt(parameter))
        : this;
  }

  Token withSpace() {
    return new Token(kind, text, key, offset, true, parameter);
  }

  /** What a quoted name stands for. */
  String unquoted() {
    String mark = text.substring(text.length() - 1);
    return text.substring(1, text.length() - 1).replace(mark + mark, mark);
  }

  /** SQLite reads a name in double quotes as a string if no column has it. */
  public boolean mayBeString(Syntax syntax) {
    return kind == Kind.QUOTED_NAME && text.startsWith("\"") && syntax.hasSqliteGrammar();
  }

  public boolean isName() {
    return kind == Kind.WORD || isSurelyName();
  }

  /** Whether its quotes or its place show that it is no keyword. */
  public boolean isSurelyName() {
    return kind == Kind.NAME || kind == Kind.QUOTED_NAME;
  }
}
