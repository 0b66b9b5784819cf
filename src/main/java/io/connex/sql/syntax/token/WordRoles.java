package io.connex.sql.syntax.token;

import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Token.Kind;
import io.connex.vocabulary.Syntax;
import io.connex.vocabulary.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Tells the names among a statement's words from its keywords, by where each word stands. No list
 * of reserved words could do that: {@code year}, {@code end} or {@code offset} is a column on one
 * database and not on the next, and may be both in one statement. The database checks the statement
 * itself, so a word that stands where only a name can is one. A word in doubt stays a {@link
 * Kind#WORD}, for the parser to judge.
 */
final class WordRoles {
  /** These may stand before an operand, and are no name on any database. */
  private static final Set<String> PREFIXES = Words.of("select distinct all not case when table");

  private static final Set<String> MYSQL_PREFIXES =
      Words.of(
          "binary interval distinctrow high_priority straight_join sql_small_result sql_big_result"
              + " sql_buffer_result sql_cache sql_no_cache sql_calc_found_rows");

  private static final Set<String> CONSTANTS = Words.of("null true false");

  /** These go on after an operand or a table, and are no name on any database. */
  private static final Set<String> RESERVED =
      Words.of("from where group having order on using join union intersect except as");

  /** An operand follows each of these. */
  private static final Set<String> INFIXES =
      Words.of(
          "and or xor like ilike rlike regexp glob match in between escape when then else from"
              + " where having qualify on join limit offset union intersect except minus placing");

  private static final Set<String> POSTFIXES =
      Words.of("is isnull notnull not similar overlaps collate at end asc desc nulls separator");

  private static final Set<String> FRAME_UNITS = Words.of("rows range groups");
  private static final Set<String> FRAME_WORDS =
      Words.of(
          "rows range groups between and unbounded preceding following current row exclude group"
              + " ties no others interval");

  private static final Set<String> TYPE_CONTINUATIONS = Words.of("precision varying array");
  private static final Set<String> TRIMMED_SIDES = Words.of("leading trailing both");

  private static final Set<String> DATE_UNITS =
      Words.of("decade year quarter month week day hour minute second millisecond microsecond");

  /** These may end a range of units, such as {@code day_hour}. */
  private static final Set<String> LAST_UNITS = Words.of("month hour minute second microsecond");

  /** These may also follow a string that names its own units, or a type. */
  private static final Set<String> STANDARD_UNITS = Words.of("year month day hour minute second");

  private static final Pattern STRING_WITHOUT_UNITS = Pattern.compile("'[-+\\d. :]*'");

  /** The part of a query in which a word stands, where that decides whether it can be an alias. */
  private enum Clause {
    SELECT_LIST,
    TABLES,
    JOIN_CONDITION,
    WINDOW,
    OTHER
  }

  private final List<Token> tokens;
  private final int[] closing;
  private final Syntax syntax;
  private final boolean mysql;
  private final boolean sqlite;
  private final Map<Integer, Integer> typeEnds = new HashMap<>();

  private WordRoles(List<Token> tokens, int[] closing, Syntax syntax) {
    this.tokens = tokens;
    this.closing = closing;
    this.syntax = syntax;
    this.mysql = syntax.has(SyntaxRule.MYSQL_OPERATORS);
    this.sqlite = syntax.hasSqliteGrammar();
  }

  /**
   * Changes the kind of each word that is a name or a unit.
   *
   * @param closing the position of each opening bracket's partner
   * @return the end of each type of a cast or an interval, by its start
   */
  static Map<Integer, Integer> assign(List<Token> tokens, int[] closing, Syntax syntax) {
    WordRoles roles = new WordRoles(tokens, closing, syntax);
    roles.new Level(0, tokens.size(), Clause.OTHER, "").read();
    return roles.typeEnds;
  }

  /** Whether it is a unit, its plural, or a range of units. */
  private static boolean isDateUnit(String word) {
    int cut = word.indexOf('_');
    if (cut >= 0) {
      return DATE_UNITS.contains(word.substring(0, cut))
          && LAST_UNITS.contains(word.substring(cut + 1));
    }
    return DATE_UNITS.contains(word.endsWith("s") ? word.substring(0, word.length() - 1) : word);
  }

  /** The tokens between one pair of brackets. */
  private final class Level {
    private final int from;
    private final int to;

    /** The word before the opening bracket. */
    private final String function;

    private Clause clause;
    private int at;
    private boolean expectsOperand = true;
    private boolean expectsUnit;
    private int openCases;

    Level(int from, int to, Clause clause, String function) {
      this.from = from;
      this.to = to;
      this.clause = clause;
      this.function = function;
      this.at = from;
    }

    void read() {
      if (startsWithClause()) {
        readWithClause();
      }
      while (at < to) {
        if (is(0, "(") || is(0, "[")) {
          boolean nestsJoins = clause == Clause.TABLES && expectsOperand;
          readBrackets(nestsJoins ? Clause.TABLES : Clause.OTHER);
          expectsOperand = false;
        } else if (is(0, "::")) {
          at++;
          readType();
        } else if (peek(0).kind() != Kind.WORD) {
          readSymbol();
        } else if (is(1, ".") || keywordBefore().equals(".")) {
          take(Kind.NAME);
        } else if (clause == Clause.WINDOW && startsFrame()) {
          readFrame();
        } else if (expectsOperand && !RESERVED.contains(key(0))) {
          readOperand();
        } else if (expectsUnit && isDateUnit(key(0))) {
          readUnit();
        } else if (!expectsOperand && isAlias()) {
          take(Kind.NAME);
        } else {
          readKeyword();
        }
      }
    }

    private Token peek(int ahead) {
      return at + ahead < to ? tokens.get(at + ahead) : Token.END;
    }

    private String key(int ahead) {
      return peek(ahead).key();
    }

    private boolean is(int ahead, String word) {
      return peek(ahead).is(word);
    }

    private String keywordBefore() {
      return at > from ? tokens.get(at - 1).keyword() : "";
    }

    private boolean accept(String word) {
      boolean found = is(0, word);
      at += found ? 1 : 0;
      return found;
    }

    /** Takes a word that ends an operand. */
    private void take(Kind kind) {
      if (peek(0).kind() == Kind.WORD) {
        tokens.set(at, peek(0).as(kind));
      }
      at++;
      expectsOperand = false;
    }

    private void readBrackets(Clause inside) {
      if (is(0, "(") || is(0, "[")) {
        new Level(at + 1, closing[at], inside, keywordBefore()).read();
        at = closing[at] + 1;
      }
    }

    private void readSymbol() {
      if (is(0, ",") && clause == Clause.JOIN_CONDITION) {
        clause = Clause.TABLES;
      }
      boolean star = is(0, "*") && expectsOperand;
      Kind kind = peek(0).kind();
      expectsOperand = !star && (kind == Kind.OPERATOR || kind == Kind.PUNCTUATION);
      at++;
    }

    private boolean startsWithClause() {
      boolean defines = is(2, "as") && Set.of("(", "not", "materialized").contains(key(3));
      return is(0, "with")
          && peek(1).isName()
          && (defines || (is(2, "(") && !canFollowOperand(1)) || is(1, "recursive"));
    }

    private void readWithClause() {
      at += is(1, "recursive") && !is(2, "as") && !is(2, "(") ? 2 : 1;
      do {
        take(Kind.NAME);
        readBrackets(Clause.OTHER);
        accept("as");
        accept("not");
        accept("materialized");
        readBrackets(Clause.OTHER);
      } while (accept(","));
      expectsOperand = true;
    }

    private void readOperand() {
      String word = key(0);
      if (isPrefix()) {
        at++;
        clause = word.equals("select") ? Clause.SELECT_LIST : clause;
        openCases += word.equals("case") ? 1 : 0;
        if (word.equals("interval")) {
          // Most databases also take the unit inside the string.
          boolean unitFollows =
              STRING_WITHOUT_UNITS.matcher(key(0)).matches()
                  ? isDateUnit(key(1))
                  : STANDARD_UNITS.contains(key(1));
          expectsUnit = peek(0).kind() != Kind.STRING || unitFollows || mysql;
        }
        if (word.equals("distinct") && accept("on")) {
          readBrackets(Clause.OTHER);
        }
      } else if (at == from && takesUnit()) {
        take(Kind.UNIT);
      } else {
        take(isName() ? Kind.NAME : Kind.WORD);
      }
    }

    private boolean isPrefix() {
      String word = key(0);
      if (clause == Clause.TABLES && (word.equals("only") || word.equals("lateral"))) {
        return syntax.has(SyntaxRule.POSTGRES_KEYWORDS) || (word.equals("lateral") && is(1, "("));
      }
      if (word.equals("interval") && !mysql) {
        boolean signed = (is(1, "-") || is(1, "+")) && isLiteral(2) && isDateUnit(key(3));
        return isLiteral(1) || is(1, "(") || signed;
      }
      return PREFIXES.contains(word)
          || (mysql && MYSQL_PREFIXES.contains(word))
          || (!sqlite && at == from && function.equals("trim") && TRIMMED_SIDES.contains(word));
    }

    /** Whether this is a function whose first argument is a word such as {@code year}. */
    private boolean takesUnit() {
      boolean units = syntax.has(SyntaxRule.DATE_UNIT_ARGUMENTS);
      return switch (function) {
        case "extract" -> is(1, "from");
        case "timestampadd", "timestampdiff" -> (mysql || units) && is(1, ",");
        case "get_format" -> mysql && is(1, ",");
        case "dateadd", "datediff", "date_trunc" -> units && is(1, ",");
        default -> false;
      };
    }

    /** Whether the word at the start of an operand or a table is all of it. */
    private boolean isName() {
      if (is(1, "(") || isLiteral(1) || (CONSTANTS.contains(key(0)) && clause != Clause.TABLES)) {
        return false;
      }
      if (clause == Clause.WINDOW && at == from) {
        return !is(1, "by");
      }
      if (clause == Clause.TABLES) {
        return !is(0, "values") || canFollowAlias(1) || is(1, "as") || canFollowAlias(2);
      }
      return is(1, "[")
          ? !is(0, "array")
          : canFollowOperand(1) || (clause == Clause.SELECT_LIST && endsItem(2));
    }

    private boolean isLiteral(int ahead) {
      Kind kind = peek(ahead).kind();
      return kind == Kind.STRING || kind == Kind.NUMBER || kind == Kind.PARAMETER;
    }

    private boolean canFollowOperand(int ahead) {
      String word = key(ahead);
      return !peek(ahead).isName()
          || RESERVED.contains(word)
          || INFIXES.contains(word)
          || POSTFIXES.contains(word)
          || (clause == Clause.WINDOW && FRAME_UNITS.contains(word))
          || (expectsUnit && isDateUnit(word))
          || (word.equals("with") && is(ahead + 1, "rollup"))
          || canFollowAlias(ahead);
    }

    private boolean canFollowAlias(int ahead) {
      String word = key(ahead);
      return at + ahead >= to
          || Set.of(",", "on", "using", "minus").contains(word)
          || Keywords.AFTER_FROM.contains(word)
          || Keywords.JOIN_WORDS.contains(word)
          || Keywords.SET_OPERATORS.contains(word);
    }

    private boolean endsItem(int ahead) {
      return at + ahead >= to || is(ahead, ",") || is(ahead, "from");
    }

    /** Whether the word after an operand or a table is an alias without AS. */
    private boolean isAlias() {
      String word = key(0);
      if (RESERVED.contains(word)) {
        return false;
      }
      if (clause == Clause.TABLES) {
        boolean startsClause = Keywords.AFTER_FROM.contains(word) || word.equals("minus");
        return !startsJoin() && (canFollowAlias(1) || (is(1, "(") && !startsClause));
      }
      boolean endsOperand =
          (word.equals("end") && openCases > 0)
              || (!mysql && (word.equals("isnull") || word.equals("notnull")));
      return clause == Clause.SELECT_LIST && endsItem(1) && !endsOperand;
    }

    private boolean startsJoin() {
      if (is(0, "full")) {
        return !mysql && (is(1, "join") || is(1, "outer"));
      }
      if (is(0, "outer")) {
        return Set.of("left", "right", "full").contains(keywordBefore());
      }
      return (Keywords.JOIN_WORDS.contains(key(0)) || Keywords.JOIN_PREFIXES.contains(key(0)))
          && Keywords.JOIN_WORDS.contains(key(1));
    }

    /** Reads the end of an interval, such as {@code day to second(3)}. */
    private void readUnit() {
      int start = at;
      while (at == start || (is(0, "to") && isDateUnit(key(1)))) {
        accept("to");
        take(Kind.UNIT);
        at = is(0, "(") ? closing[at] + 1 : at;
      }
      typeEnds.put(start, at);
      expectsUnit = false;
    }

    private void readKeyword() {
      String word = key(0);
      String before = keywordBefore();
      at++;
      enterClause(word, before);

      expectsOperand =
          INFIXES.contains(word)
              || (word.equals("by") && Set.of("group", "order", "partition").contains(before))
              || (word.equals("zone") && before.equals("time"))
              || (word.equals("for") && Set.of("substring", "overlay").contains(function));
      switch (word) {
        case "end" -> openCases--;
        case "collate" -> take(Kind.NAME);
        case "is" -> readTest();
        case "as" -> readLabelOrType();
        case "over" -> readWindow();
        case "window" -> readWindowClause();
        default -> {}
      }
    }

    private void enterClause(String word, String before) {
      if (word.equals("join") || (word.equals("from") && clause == Clause.SELECT_LIST)) {
        clause = Clause.TABLES;
      } else if (word.equals("on") && clause == Clause.TABLES) {
        clause = Clause.JOIN_CONDITION;
      } else if (clause != Clause.WINDOW
          && !before.equals("within")
          && (Keywords.AFTER_FROM.contains(word) || Keywords.SET_OPERATORS.contains(word))) {
        clause = Clause.OTHER;
      }
    }

    /** Reads what follows IS. On SQLite that is any operand. */
    private void readTest() {
      accept("not");
      expectsOperand = (accept("distinct") && accept("from")) || sqlite;
      at += !expectsOperand && peek(0).kind() == Kind.WORD ? 1 : 0;
    }

    private void readLabelOrType() {
      if (function.equals("cast") || function.equals("try_cast")) {
        typeEnds.put(at, to);
        at = to;
      } else if (peek(0).isName()) {
        take(Kind.NAME);
      }
    }

    /** Reads the type after {@code ::}. */
    private void readType() {
      int start = at;
      boolean interval = is(0, "interval");
      at += peek(0).isName() ? 1 : 0;
      while (at < to) {
        if (is(0, "(") || (is(0, "[") && closing[at] <= at + 2)) {
          at = closing[at] + 1;
        } else if ((is(0, "with") || is(0, "without")) && is(1, "time") && is(2, "zone")) {
          at += 3;
        } else if (is(0, ".") && peek(1).isName()) {
          at += 2;
        } else if (TYPE_CONTINUATIONS.contains(key(0))
            || (interval && (STANDARD_UNITS.contains(key(0)) || is(0, "to")))) {
          at++;
        } else {
          break;
        }
      }
      if (at > start) {
        typeEnds.put(start, at);
      }
      expectsOperand = false;
    }

    private void readWindow() {
      if (peek(0).isName()) {
        take(Kind.NAME);
      } else {
        readBrackets(Clause.WINDOW);
      }
    }

    private void readWindowClause() {
      while (peek(0).isName() && is(1, "as")) {
        take(Kind.NAME);
        accept("as");
        readBrackets(Clause.WINDOW);
        accept(",");
      }
    }

    private boolean startsFrame() {
      boolean namesWindow = at == from && (at + 1 == to || is(1, "order") || is(1, "partition"));
      return FRAME_UNITS.contains(key(0)) && !namesWindow && (at == from || !expectsOperand);
    }

    private void readFrame() {
      while (at < to) {
        if (is(0, "(") || is(0, "[")) {
          readBrackets(Clause.OTHER);
        } else {
          boolean name = !FRAME_WORDS.contains(key(0)) && !is(1, "(") && !isLiteral(1);
          Token before = tokens.get(at - 1);
          boolean operand = before.kind() == Kind.OPERATOR || FRAME_WORDS.contains(before.key());
          take(name && operand ? Kind.NAME : Kind.WORD);
        }
      }
    }
  }
}
