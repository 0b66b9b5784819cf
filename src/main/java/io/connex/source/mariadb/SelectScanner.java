package io.connex.source.mariadb;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the queries in a text, its own and those in parentheses, and where their clauses begin. */
final class SelectScanner {
  private static final String PARTS =
      "(?sU)%s|`[^`]*+`|(?<comment>/\\*.*?\\*/|(?:#|--\\s)[^\\n]*+)|\\.?[\\w$]++|[();,]";
  private static final Pattern ESCAPED =
      Pattern.compile(PARTS.formatted("'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\""));
  private static final Pattern PLAIN = Pattern.compile(PARTS.formatted("'[^']*+'|\"[^\"]*+\""));
  private static final Pattern CUT =
      Pattern.compile("(?i)(limit|offset)\\s++[\\d?]|fetch\\s++(first|next)\\b|;");
  private static final Pattern MYSQL_CUT = Pattern.compile("(?i)limit\\s++[\\d?]|;");
  private static final Set<String> SET_OPERATORS = Set.of("union", "intersect", "except");
  private static final Set<String> AFTER_GROUP_BY = Set.of("having", "window", "order");
  private static final Set<String> BEFORE_A_TABLE = Set.of("from", "join", "as", "lateral");
  private static final Set<String> BEFORE_A_SET = Set.of("in", "any", "all", "some");

  /** One query. Its positions are offsets in the whole text. */
  static final class Select {
    /** Whether it has a SELECT of its own, and is not just more parentheses. */
    boolean selects;

    boolean combines;
    boolean aggregates;
    boolean groups;
    boolean distinct;
    boolean hasWindows;

    /** Where a GROUP BY would end. */
    int tail = Integer.MAX_VALUE;

    /** Where its LIMIT begins, or else its end. */
    int cut = Integer.MAX_VALUE;

    int end;

    private boolean cutsToOne;
    private boolean inFrom;
    private int depth;

    boolean hasOneRow() {
      return !combines && (cutsToOne || (aggregates && !groups && !hasWindows));
    }

    private void read(String word, int position, boolean cuts) {
      hasWindows |= word.equals("over");
      if (depth == 0) {
        selects |= word.equals("select");
        combines |= SET_OPERATORS.contains(word);
        groups |= word.equals("group");
        distinct |= word.equals("distinct");
        inFrom = word.equals("from") || (inFrom && !word.equals("where"));
        tail = AFTER_GROUP_BY.contains(word) ? Math.min(tail, position) : tail;
        cutsToOne |= cut < position && word.matches("[01]");
        cut = cuts ? Math.min(cut, position) : cut;
      }
    }

    private void endAt(int position) {
      end = position;
      cut = Math.min(cut, end);
      tail = Math.min(tail, cut);
    }
  }

  private final Select outermost = new Select();
  private final List<Select> inner = new ArrayList<>();

  SelectScanner(String query, Server server) {
    Matcher part =
        (server.modes().contains("NO_BACKSLASH_ESCAPES") ? PLAIN : ESCAPED).matcher(query);
    Matcher cut = (server.isMariaDb() ? CUT : MYSQL_CUT).matcher(query);
    Deque<Select> open = new ArrayDeque<>(List.of(outermost));
    String previous = "";
    String lastWord = "";
    while (part.find()) {
      if (part.group("comment") != null) {
        continue;
      }
      String word = part.group().toLowerCase(Locale.ROOT);
      if (word.startsWith("`")
          || (word.startsWith("\"") && server.modes().contains("ANSI_QUOTES"))) {
        server.requirePlainName(part.group());
      }
      Select current = open.element();
      if (previous.equals("(") && (word.equals("select") || word.equals("with"))) {
        boolean mayBeTable = current.inFrom || BEFORE_A_TABLE.contains(lastWord);
        current = new Select();
        open.push(current);
        if (mayBeTable && !BEFORE_A_SET.contains(lastWord)) {
          inner.add(current);
        }
      }
      if (word.equals(")") && current.depth == 0 && open.size() > 1) {
        open.pop().endAt(part.start());
        current = open.element();
      }
      current.depth += word.equals("(") ? 1 : word.equals(")") ? -1 : 0;
      current.aggregates |= word.equals("(") && MariaDbFunctions.isAggregate(previous);
      boolean cuts = cut.region(part.start(), query.length()).lookingAt();
      current.read(word, part.start(), cuts);
      previous = word;
      lastWord = word.equals("(") ? lastWord : word;
    }
    open.forEach(select -> select.endAt(query.length()));
  }

  Select outermost() {
    return outermost;
  }

  /** Those inside it that may stand for a table, in the order in which they begin. */
  List<Select> tables() {
    return inner;
  }
}
