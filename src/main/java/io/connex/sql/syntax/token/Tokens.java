package io.connex.sql.syntax.token;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.dialect.SyntaxRule;
import io.connex.vocabulary.SqlText;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.TableName;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/** The tokens of one statement, with their brackets matched. */
public final class Tokens {
  public static final String NOT_A_QUERY = "the text is not a single query";
  public static final int MAX_DEPTH = 200;

  /** Whether the text has a JDBC escape. */
  public final boolean hasEscapes;

  private final String sql;
  private final int terminator;
  private final List<Token> tokens;
  private final Syntax syntax;
  private final int[] closing;
  private final Map<Integer, Integer> typeEnds;

  public Tokens(String sql, Syntax syntax) {
    this(sql, syntax, IntUnaryOperator.identity());
  }

  /** The function gives the caller's index for each parameter of this text. */
  public Tokens(String sql, Syntax syntax, IntUnaryOperator parameters) {
    List<Token> written = new ArrayList<>(SqlLexer.tokenize(sql, syntax));
    written.replaceAll(token -> token.renumbered(parameters));
    List<Token> all = JdbcEscapes.expand(written);
    this.hasEscapes = written.stream().anyMatch(token -> token.is("{"));
    int end = all.size();
    while (end > 0 && all.get(end - 1).is(";")) {
      end--;
    }
    this.tokens = all.subList(0, end);
    this.terminator = end < all.size() ? all.get(end).offset() : sql.length();
    this.sql = sql;
    this.syntax = syntax;
    this.closing = new int[end];
    Deque<Integer> open = new ArrayDeque<>();
    for (int at = 0; at < end; at++) {
      closing[at] = at;
      if (is(at, ";")) {
        throw new Declined(Code.NOT_APPLICABLE, NOT_A_QUERY, "it holds several statements");
      } else if (is(at, "(") || is(at, "[")) {
        open.push(at);
      } else if (is(at, ")") || is(at, "]")) {
        if (open.isEmpty() || is(open.peek(), "(") != is(at, ")")) {
          throw new Declined("brackets do not match");
        }
        closing[open.pop()] = at;
      }
      if (open.size() > MAX_DEPTH) {
        throw tooDeep();
      }
    }
    if (!open.isEmpty()) {
      throw new Declined("brackets do not match");
    }
    this.typeEnds = WordRoles.assign(tokens, closing, syntax);
  }

  public Syntax syntax() {
    return syntax;
  }

  /** The whole text, comments included, cut at its parameters. */
  public SqlText original() {
    return cutAtParameters(sql, tokens);
  }

  /** The same up to the semicolons that end it. */
  public SqlText unterminated() {
    return cutAtParameters(sql.substring(0, terminator), tokens);
  }

  public static SqlText cutAtParameters(String sql, List<Token> tokens) {
    SqlText.Builder text = new SqlText.Builder();
    int copied = 0;
    for (Token token : tokens) {
      if (token.kind() == Token.Kind.PARAMETER) {
        text.add(sql.substring(copied, token.offset()))
            .add(new SqlText.Parameter(token.parameter()));
        copied = token.offset() + token.text().length();
      }
    }
    return text.add(sql.substring(copied)).build();
  }

  /** Throws {@link Declined} for a {@code $1}: what JDBC binds to that is up to each driver. */
  public static void requireJdbcParameters(List<Token> tokens) {
    for (Token token : tokens) {
      if (token.kind() == Token.Kind.PARAMETER && !token.text().equals("?")) {
        throw new Declined("a parameter is numbered; through JDBC, write ? instead", token.text());
      }
    }
  }

  public void requireJdbcParameters() {
    requireJdbcParameters(tokens);
  }

  public int size() {
    return tokens.size();
  }

  public Token get(int at) {
    return at >= 0 && at < tokens.size() ? tokens.get(at) : Token.END;
  }

  public boolean is(int at, String keywordOrSymbol) {
    return get(at).is(keywordOrSymbol);
  }

  /** Whether one of these words stands here as a keyword, not as a label or part of a name. */
  public boolean isKeyword(int at, Set<String> keywords) {
    return keywords.contains(get(at).keyword());
  }

  /**
   * The position after the type of a cast or an interval that starts here; the same position if
   * none does.
   */
  public int skipType(int at) {
    return typeEnds.getOrDefault(at, at);
  }

  /** Whether this is the name of an argument, as {@code days} is in {@code f(days => 7)}. */
  public boolean namesArgument(int at) {
    return get(at).isName()
        && (is(at + 1, "=>") || is(at + 1, ":="))
        && (is(at - 1, "(") || is(at - 1, ","));
  }

  /** The position after this token, or after all that it brackets. */
  public int skip(int at) {
    return at < closing.length ? closing[at] + 1 : at + 1;
  }

  /** The position after the call whose name is here, with any WITHIN GROUP and FILTER. */
  public int skipCall(int name) {
    int after = skip(name + 1);
    after = is(after, "within") && is(after + 1, "group") ? skip(after + 2) : after;
    return is(after, "filter") && is(after + 1, "(") ? skip(after + 1) : after;
  }

  /** The first position, outside brackets, of one of these keywords; {@code to} if none. */
  public int find(int from, int to, Set<String> keywords) {
    int at = from;
    while (at < to && !isKeyword(at, keywords)) {
      at = skip(at);
    }
    return Math.min(at, to);
  }

  /** The name that a word or quoted name stands for. */
  public String name(int at) {
    Token token = get(at);
    if (!token.isName()) {
      throw unexpected(at);
    }
    return token.kind() == Token.Kind.QUOTED_NAME ? token.unquoted() : syntax.fold(token.text());
  }

  /** The same for a function, in lower case where case means nothing. */
  public String functionName(int at) {
    return syntax.has(SyntaxRule.CASE_BLIND_NAMES) ? Syntax.lowerAscii(name(at)) : name(at);
  }

  /** The name of a table that starts here. */
  public TableName tableName(int start) {
    List<String> parts = new ArrayList<>(List.of(name(start)));
    for (int dot = start + 1; is(dot, "."); dot += 2) {
      parts.add(name(dot + 1));
    }
    return new TableName(parts, syntax.quoteMark());
  }

  /**
   * Whether this word, unless it is a name, leaves open which rows a query gives or their numbers.
   */
  public boolean mayChooseRows(int at) {
    return Keywords.CHOOSING.contains(get(at).key()) || (is(at, "distinct") && is(at + 1, "on"));
  }

  public Declined unexpected(int at) {
    return UnreadSyntax.at(this, at);
  }

  public static Declined tooDeep() {
    return new Declined("the statement nests more than " + MAX_DEPTH + " deep");
  }
}
