package io.connex.sql.syntax.parser;

import io.connex.algebra.Declined;
import io.connex.dialect.NameCase;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.SqlLexer;
import io.connex.sql.syntax.token.Synonyms;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Token.Kind;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Outline;
import io.connex.vocabulary.Syntax;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.sf.jsqlparser.parser.CCJSqlParser;
import net.sf.jsqlparser.parser.CCJSqlParserConstants;
import net.sf.jsqlparser.parser.ParseException;
import net.sf.jsqlparser.parser.StringProvider;
import net.sf.jsqlparser.statement.select.PlainSelect;

/**
 * A block as JSqlParser gets to see it: on one line, without comments, and with plain stand-ins for
 * the literals, names, types, subqueries and operators that it would misread. Each stand-in, called
 * a mask, remembers where the user's tokens behind it begin. The rows of VALUES pose as a select
 * list.
 */
final class MaskedBlock {
  private static final Set<String> STANDARD_OPERATORS =
      Set.of("+", "-", "*", "/", "%", "=", "<", ">", "<=", ">=", "<>", "!=");

  private static final Map<String, String> SAME_PRECEDENCE =
      Map.of(Synonyms.NOT_DISTINCT, "=", "div", "/");
  private static final Syntax MASKS = new Syntax(NameCase.NONE, Set.of());

  private final Outline outline;
  private final Tokens tokens;
  private final Span span;
  private final List<String> masks = new ArrayList<>();
  private final List<Integer> origins = new ArrayList<>();
  private final List<Integer> offsets = new ArrayList<>();
  private final StringBuilder line = new StringBuilder();

  MaskedBlock(Outline outline, Span span) {
    this.outline = outline;
    this.tokens = outline.tokens;
    this.span = span;
    int at = span.from();
    while (at < span.to()) {
      at = mask(at);
    }
  }

  PlainSelect parse() {
    CCJSqlParser parser = new CCJSqlParser(new StringProvider(line.toString()));
    try {
      PlainSelect select = parser.withAllowComplexParsing(true).PlainSelect();
      net.sf.jsqlparser.parser.Token next = parser.getNextToken();
      if (next.kind != CCJSqlParserConstants.EOF) {
        throw tokens.unexpected(origin(positionOfColumn(next.beginColumn)));
      }
      return select;
    } catch (ParseException | RuntimeException failure) {
      throw failure instanceof Declined declined
          ? declined
          : tokens.unexpected(origin(positionOfColumn(parser.getToken(1).beginColumn)));
    }
  }

  int size() {
    return masks.size();
  }

  /** The mask at a position, or nothing beyond the ends. */
  String get(int position) {
    return position >= 0 && position < masks.size() ? masks.get(position) : "";
  }

  /** Where the user's tokens behind a position begin. */
  int origin(int position) {
    return position < origins.size() ? origins.get(position) : span.to();
  }

  /** The position of the mask at one of the parser's columns. */
  int positionOfColumn(int column) {
    int found = Collections.binarySearch(offsets, column - 1);
    return found >= 0 ? found : -found - 1;
  }

  /** A parsed node printed back, in masks. */
  List<String> masksOf(Object node) {
    return SqlLexer.tokenize(node.toString(), MASKS).stream().map(Token::key).toList();
  }

  boolean matches(int position, List<String> printed) {
    return position + printed.size() <= masks.size()
        && masks.subList(position, position + printed.size()).equals(printed);
  }

  private void add(String mask, int origin) {
    masks.add(mask);
    origins.add(origin);
    offsets.add(line.length());
    line.append(mask).append(' ');
  }

  private int mask(int at) {
    if (outline.subqueries.containsKey(at)) {
      int end = tokens.skip(at);
      add("(", at);
      List.of("select", String.valueOf(at), ")").forEach(mask -> add(mask, end));
      return end;
    }
    if (tokens.namesArgument(at)) {
      // The parser sees a plain argument. The name and its arrow stay among the call's own words.
      return at + 2;
    }
    if (tokens.skipType(at) > at) {
      add("int", at);
      return tokens.skipType(at);
    }
    if (tokens.is(at, "interval") && unitAfter(at) < span.to()) {
      return maskInterval(at);
    }
    if (at == span.from() && tokens.is(at, "values")) {
      add("select", at);
      return at + 1;
    }
    if (tokens.is(at, ")") && tokens.is(at + 1, "within") && tokens.is(at + 2, "group")) {
      return maskWithinGroup(at);
    }
    if (isSeparator(at)) {
      add(")", at);
      return at + 3;
    }
    if (tokens.is(at, "grouping") && tokens.is(at + 1, "sets")) {
      add("grouping_sets", at);
      return at + 2;
    }
    if (isLoneArgumentInBrackets(at)) {
      return maskWithoutBrackets(at);
    }
    Token before = tokens.get(at - 1);
    if (tokens.is(at, "(") && tokens.is(at + 1, ")") && (!before.isName() || before.is("by"))) {
      add(String.valueOf(at), at);
      return at + 2;
    }
    Token token = tokens.get(at);
    add(
        switch (token.kind()) {
          case STRING -> "'" + at + "'";
          case NUMBER -> String.valueOf(at);
          case UNIT -> tokens.is(at + 1, "from") ? "year" : String.valueOf(at);
          case OPERATOR ->
              STANDARD_OPERATORS.contains(token.key())
                  ? token.key()
                  : SAME_PRECEDENCE.getOrDefault(token.key(), "||");
          default -> token.isName() && !isSafeWord(at) ? "\"n" + at + "\"" : token.key();
        },
        at);
    return at + 1;
  }

  /** GROUP_CONCAT poses as a plain function, whose SEPARATOR is a part of its closing bracket. */
  private boolean isSeparator(int at) {
    return tokens.syntax().has(SyntaxRule.MYSQL_OPERATORS)
        && tokens.is(at, "separator")
        && tokens.get(at + 1).kind() == Kind.STRING
        && tokens.is(at + 2, ")");
  }

  private boolean isSafeWord(int at) {
    Token token = tokens.get(at);
    return token.kind() == Kind.WORD
        && token.key().matches("[a-z_][a-z_0-9]*")
        && !token.is("group_concat")
        && !Keywords.FOREIGN.contains(token.key());
  }

  /** The position of an interval's unit, or the end of the block if it has none. */
  private int unitAfter(int interval) {
    int at = interval + 1;
    while (at < span.to() && !tokens.isKeyword(at, Set.of(",", ")", "interval"))) {
      if (tokens.get(at).kind() == Kind.UNIT) {
        return at;
      }
      at = tokens.skip(at);
    }
    return span.to();
  }

  /** JSqlParser binds the unit to the last operand before it, so an interval poses as an array. */
  private int maskInterval(int interval) {
    int unit = unitAfter(interval);
    // DuckDB needs the parentheses around a column, so they count among the interval's words.
    int brackets =
        tokens.is(interval + 1, "(")
                && tokens.skip(interval + 1) == unit
                && !outline.subqueries.containsKey(interval + 1)
            ? 1
            : 0;
    add("array", interval);
    add("[", interval);
    int at = interval + 1 + brackets;
    while (at < unit - brackets) {
      at = mask(at);
    }
    add("]", at);
    return tokens.skipType(unit);
  }

  /** JSqlParser takes no FILTER after WITHIN GROUP, so the sort key poses as one more argument. */
  private int maskWithinGroup(int close) {
    int end = tokens.skip(close + 3) - 1;
    int direction = tokens.find(close + 6, end, Set.of("asc", "desc", "nulls"));
    if (!tokens.is(close - 1, "(")) {
      add(",", close);
    }
    int at = close + 6;
    while (at < direction) {
      at = mask(at);
    }
    add(")", direction);
    return end + 1;
  }

  /** Before FILTER or OVER, JSqlParser forgets the inner brackets of {@code sum((x))}. */
  private boolean isLoneArgumentInBrackets(int at) {
    int after = tokens.skip(at);
    return tokens.is(at, "(")
        && Set.of("(", "distinct", "all").contains(tokens.get(at - 1).key())
        && (tokens.is(after, ")")
            ? tokens.isKeyword(after + 1, Set.of("filter", "over"))
            : tokens.is(after, "order")
                && tokens.is(at - 1, "distinct")
                && tokens.is(at - 2, "(")
                && tokens.is(tokens.skip(at - 2), "filter"));
  }

  private int maskWithoutBrackets(int open) {
    int from = open;
    int to = tokens.skip(open);
    while (tokens.is(from, "(")
        && tokens.skip(from) == to
        && !outline.subqueries.containsKey(from)) {
      from++;
      to--;
    }
    while (from < to) {
      from = mask(from);
    }
    add(tokens.get(tokens.skip(open)).key(), to);
    return tokens.skip(open) + 1;
  }
}
