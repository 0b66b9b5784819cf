package io.connex.sql.syntax.parser;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Keywords;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.CommonTable;
import io.connex.sql.syntax.tree.Outline;
import io.connex.sql.syntax.tree.QueryExpression;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds a statement's queries, blocks and table names from its tokens alone. Each block can then be
 * parsed by itself, and one that is not understood costs no other its acceleration.
 */
public final class OutlineReader {
  private final Outline outline;
  private final Tokens tokens;
  private final Set<String> setOperators = new HashSet<>(Keywords.SET_OPERATORS);

  public OutlineReader(Outline outline) {
    this.outline = outline;
    this.tokens = outline.tokens;
    if (tokens.syntax().has(SyntaxRule.MINUS)) {
      setOperators.add("minus");
    }
  }

  public QueryExpression read(int from, int to, Map<String, CommonTable> outer) {
    Map<String, CommonTable> visible = new HashMap<>(outer);
    int start = tokens.is(from, "with") ? readWith(from + 1, visible) : from;
    List<Block> blocks = new ArrayList<>();
    int end = tokens.find(start, to, setOperators);
    boolean simple = end == to && tokens.is(start, "select");
    int at = start;
    while (true) {
      int armEnd = simple ? to : Math.min(end, tokens.find(at, to, Keywords.TAILS));
      blocks.addAll(readArm(at, armEnd, visible));
      readNested(armEnd, end, visible);
      if (end == to) {
        return new QueryExpression(outline, new Span(start, to), blocks, simple);
      }
      at = tokens.is(end + 1, "all") || tokens.is(end + 1, "distinct") ? end + 2 : end + 1;
      end = tokens.find(at, to, setOperators);
    }
  }

  private int readWith(int from, Map<String, CommonTable> visible) {
    boolean recursive = tokens.is(from, "recursive");
    int at = recursive ? from : from - 1;
    do {
      String name = tokens.name(++at);
      List<String> columns = new ArrayList<>();
      if (tokens.is(++at, "(")) {
        for (int end = tokens.skip(at++); at < end; at += 2) {
          columns.add(tokens.name(at));
        }
      }
      while (tokens.isKeyword(at, Set.of("as", "not", "materialized"))) {
        at++;
      }
      if (!opensQuery(at)) {
        throw new Declined(
            Code.NOT_APPLICABLE, Tokens.NOT_A_QUERY, "its WITH clause holds a command");
      }
      outline.tableQueries.add(at);
      CommonTable table = new CommonTable(name, columns, readSubquery(at, visible));
      CommonTable hidden = lookUp(name, visible);
      if (hidden != null) {
        visible.remove(hidden.name());
      }
      visible.put(name, table);
      if (recursive) {
        if (hidden != null || !usesOf(name, from, at).isEmpty()) {
          throw new Declined(
              "a table of WITH RECURSIVE hides another or is read before it is defined");
        }
        noteRecursion(table, at);
      }
      at = tokens.skip(at);
    } while (tokens.is(at, ","));
    if (tokens.is(at, "search") || tokens.is(at, "cycle")) {
      throw tokens.unexpected(at);
    }
    return at;
  }

  /** Its query was read before its name was known, so there it passed for a real table. */
  private void noteRecursion(CommonTable table, int open) {
    for (int use : usesOf(table.name(), open, tokens.skip(open))) {
      outline.tableUses.remove(use);
      outline.recursiveUses.put(use, table);
      outline.recursions.put(table.query().body().from(), table);
    }
  }

  private List<Integer> usesOf(String table, int from, int to) {
    return outline.tableUses.stream()
        .filter(
            at -> at >= from && at < to && isBare(at) && namesCommonTable(tokens.name(at), table))
        .toList();
  }

  private @Nullable CommonTable lookUp(String name, Map<String, CommonTable> visible) {
    return visible.values().stream()
        .filter(table -> namesCommonTable(name, table.name()))
        .findFirst()
        .orElse(null);
  }

  /** MariaDB matches these like columns, and MySQL like tables. */
  private boolean namesCommonTable(String name, String table) {
    boolean same = tokens.syntax().sameName(name, table);
    if (same != tokens.syntax().sameTable(name, table)) {
      throw new Declined("a name differs from a WITH table's only in case; write both alike", name);
    }
    return same;
  }

  private boolean isBare(int name) {
    return !tokens.is(name + 1, ".") && !tokens.is(name + 1, "(");
  }

  private List<Block> readArm(int from, int to, Map<String, CommonTable> visible) {
    if (tokens.is(from, "(") && tokens.skip(from) == to) {
      outline.tableQueries.add(from);
      return readSubquery(from, visible).blocks();
    }
    if ((!tokens.is(from, "select") && !tokens.is(from, "values"))
        || tokens.find(from, to, Set.of("into")) < to) {
      throw new Declined(Code.NOT_APPLICABLE, Tokens.NOT_A_QUERY);
    }
    readNested(from, to, visible);
    if (tokens.is(from, "values")) {
      return List.of(newBlock(new Span(from, to), false));
    }
    int clause = tokens.find(from, to, Set.of("from"));
    while (clause < to && tokens.is(clause - 1, "distinct") && !tokens.is(clause - 2, "select")) {
      clause = tokens.find(clause + 1, to, Set.of("from"));
    }
    readTables(clause + 1, tokens.find(clause, to, Keywords.AFTER_FROM), visible);
    Block block = newBlock(new Span(from, to), aggregates(from, to));
    outline.blocks.put(from, block);
    return List.of(block);
  }

  private QueryExpression readSubquery(int open, Map<String, CommonTable> visible) {
    QueryExpression query = read(open + 1, tokens.skip(open) - 1, visible);
    outline.subqueries.put(open, query);
    return query;
  }

  private void readNested(int from, int to, Map<String, CommonTable> visible) {
    int at = from;
    while (at < to) {
      if (opensQuery(at)) {
        readSubquery(at, visible);
        at = tokens.skip(at);
      } else if (at > from && readsTableOutsideFrom(at, visible)) {
        throw tokens.unexpected(at);
      } else {
        at++;
      }
    }
  }

  /** Such as {@code TABLE t}, DuckDB's {@code (FROM t)} and SQLite's {@code x IN t}. */
  private boolean readsTableOutsideFrom(int at, Map<String, CommonTable> visible) {
    return tokens.isKeyword(at, Set.of("select", "table", "straight_join"))
        || (tokens.is(at - 1, "(") && tokens.is(at, "from") && !tokens.is(at - 2, "trim"))
        || (tokens.is(at - 1, "in")
            && tokens.get(at).isName()
            && lookUp(tokens.name(at), visible) != null);
  }

  private boolean opensQuery(int at) {
    if (!tokens.is(at, "(")) {
      return false;
    }
    if (tokens.isKeyword(at + 1, Keywords.QUERY_STARTS)) {
      return true;
    }
    if (!opensQuery(at + 1)) {
      return false;
    }
    int after = tokens.skip(at + 1);
    Token before = tokens.get(at - 1);
    return tokens.isKeyword(after, setOperators)
        || tokens.isKeyword(after, Keywords.TAILS)
        || (tokens.is(after, ")")
            && (!before.isName() || Keywords.BEFORE_OPERANDS.contains(before.key())));
  }

  /** Notes what each item of a FROM clause names. */
  private void readTables(int from, int to, Map<String, CommonTable> visible) {
    boolean startsItem = true;
    for (int at = from; at < to; at = tokens.skip(at)) {
      if (tokens.is(at, ",") || tokens.isKeyword(at, Set.of("join", "lateral", "only"))) {
        startsItem = true;
        continue;
      }
      if (startsItem && tokens.get(at).isName()) {
        CommonTable common = isBare(at) ? lookUp(tokens.name(at), visible) : null;
        if (common == null) {
          outline.tableUses.add(at);
        } else {
          outline.commonTableUses.put(at, common);
        }
      } else if (startsItem && tokens.is(at, "(") && !outline.subqueries.containsKey(at)) {
        readTables(at + 1, tokens.skip(at) - 1, visible);
      } else if (startsItem && !tokens.is(at - 1, "lateral")) {
        outline.tableQueries.add(at);
      }
      startsItem = false;
    }
  }

  private boolean aggregates(int from, int to) {
    if (tokens.is(from + 1, "distinct") && !tokens.is(from + 2, "on")) {
      return true;
    }
    int listEnd = tokens.find(from, to, Set.of("from"));
    int at = from;
    while (at < to) {
      if ((at < listEnd && aggregatesOuterRows(at))
          || tokens.isKeyword(at, Set.of("having"))
          || (tokens.is(at, "group") && tokens.is(at + 1, "by"))
          || callsAggregate(at)) {
        return true;
      }
      at = outline.subqueries.containsKey(at) ? tokens.skip(at) : at + 1;
    }
    return false;
  }

  private boolean callsAggregate(int at) {
    boolean named =
        Keywords.AGGREGATES.contains(tokens.get(at).key())
            || (tokens.get(at).isName() && tokens.is(at + 2, "distinct"));
    if (!named || !tokens.is(at + 1, "(")) {
      return false;
    }
    return !tokens.is(tokens.skipCall(at), "over");
  }

  /**
   * Whether a subquery starts here that calls an aggregate, at any depth, without a FROM clause.
   */
  private boolean aggregatesOuterRows(int open) {
    if (!outline.subqueries.containsKey(open)) {
      return false;
    }
    int end = tokens.skip(open) - 1;
    boolean hasRows = tokens.find(open + 1, end, Set.of("from")) < end;
    int at = open + 1;
    while (at < end && !aggregatesOuterRows(at) && (hasRows || !callsAggregate(at))) {
      at = outline.subqueries.containsKey(at) ? tokens.skip(at) : at + 1;
    }
    return at < end;
  }

  private Block newBlock(Span span, boolean aggregates) {
    return new Block(outline, span, aggregates, () -> new BlockReader(outline, span).read());
  }
}
