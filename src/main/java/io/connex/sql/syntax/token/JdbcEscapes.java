package io.connex.sql.syntax.token;

import io.connex.algebra.Declined;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Replaces the JDBC escapes that all supported drivers read alike with the SQL they stand for. */
final class JdbcEscapes {
  private static final Map<String, String> KEYWORDS =
      Map.of("d", "date", "t", "time", "ts", "timestamp", "escape", "escape");
  private static final Map<String, String> RENAMED =
      Map.of("ucase", "upper", "lcase", "lower", "ifnull", "coalesce");
  private static final Set<String> UNCHANGED =
      Set.of("abs", "exp", "floor", "mod", "now", "replace", "round", "sign", "sqrt");
  private static final Map<String, String> FIELDS =
      Map.of(
          "year",
          "year",
          "quarter",
          "quarter",
          "month",
          "month",
          "dayofmonth",
          "day",
          "hour",
          "hour",
          "minute",
          "minute");

  private final List<Token> written;
  private final List<Token> expanded = new ArrayList<>();

  /** Whether the next token needs a space, where a brace or a parenthesis kept it apart. */
  private boolean parted;

  private JdbcEscapes(List<Token> written) {
    this.written = written;
  }

  /** Braces need no matching here: the driver refuses the original text if they do not match. */
  static List<Token> expand(List<Token> written) {
    JdbcEscapes escapes = new JdbcEscapes(written);
    int at = 0;
    while (at < written.size()) {
      at = escapes.copy(at);
    }
    return escapes.expanded;
  }

  /** Copies a token, or expands the escape that it opens, and gives the position after that. */
  private int copy(int at) {
    Token token = get(at);
    if (!token.is("{")) {
      if (!token.is("}")) {
        expanded.add(parted ? token.withSpace() : token);
      }
      parted = token.is("}");
      return at + 1;
    }
    parted = true;
    Token kind = get(at + 1);
    String keyword = KEYWORDS.get(kind.key());
    if (keyword != null && get(at + 2).kind() == Token.Kind.STRING && get(at + 3).is("}")) {
      addWord(keyword, kind);
    } else if (kind.is("fn") && get(at + 3).is("(")) {
      return expandCall(at + 2);
    } else if (!kind.is("oj")) {
      throw notUnderstood(kind);
    }
    return at + 2;
  }

  private int expandCall(int at) {
    Token name = get(at);
    String field = FIELDS.get(name.key());
    if (field == null && !RENAMED.containsKey(name.key()) && !UNCHANGED.contains(name.key())) {
      throw notUnderstood(name);
    }
    addWord(field == null ? RENAMED.getOrDefault(name.key(), name.key()) : "extract", name);
    expanded.add(get(at + 1));
    if (field != null) {
      addWord(field, name);
      addWord("from", name);
    }
    return at + 2;
  }

  private Token get(int at) {
    return at >= 0 && at < written.size() ? written.get(at) : Token.END;
  }

  private void addWord(String word, Token place) {
    expanded.add(new Token(Token.Kind.WORD, word, word, place.offset(), true, 0));
  }

  private static Declined notUnderstood(Token token) {
    return new Declined(
        "a JDBC escape is left to the driver; write it in the database's own SQL", token.text());
  }
}
