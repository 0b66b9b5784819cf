package io.connex.sql.syntax;

import io.connex.algebra.Declined;
import io.connex.dialect.SyntaxRule;
import io.connex.sql.syntax.token.Span;
import io.connex.sql.syntax.token.Token;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Block;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Literal;
import io.connex.sql.syntax.tree.Outline;
import io.connex.vocabulary.Syntax;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Puts a text aggregate in the place of each provenance function, so that the database can check
 * and describe the statement. A stand-in is never run.
 *
 * <p>Before: {@code SELECT CONNEX_WITNESS_MAX(x) FROM t}. After: {@code SELECT MAX(CAST(CASE WHEN
 * (x) IS NULL THEN 'connex_witness_max()' END AS VARCHAR)) AS connex_witness_max FROM t}.
 */
public final class StandIns {
  /** What a stand-in stands for. The argument is a constant if the function takes none. */
  public record Request(ProvenanceFunction function, Expr argument) {}

  /** Text that takes the place of so many characters. */
  private record Edit(int length, String text) {}

  private final Tokens tokens;
  private final Map<Integer, Edit> edits = new TreeMap<>();

  private StandIns(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Whether a text is a query that calls a provenance function. */
  public static boolean areNeeded(String sql, Syntax syntax) {
    try {
      return QuickScan.mayAskProvenance(sql) && !callsIn(new Tokens(sql, syntax)).isEmpty();
    } catch (Declined unreadable) {
      return false;
    }
  }

  /** The query with stand-ins, or {@link Declined} if a call is malformed. */
  public static String putInto(String sql, Syntax syntax) {
    StandIns standIns = new StandIns(new Tokens(sql, syntax));
    callsIn(standIns.tokens).forEach(standIns::replace);
    StringBuilder text = new StringBuilder();
    int copied = 0;
    for (Map.Entry<Integer, Edit> edit : standIns.edits.entrySet()) {
      text.append(sql, copied, edit.getKey()).append(edit.getValue().text());
      copied = edit.getKey() + edit.getValue().length();
    }
    return text.append(sql, copied, sql.length()).toString();
  }

  /** Reads the argument of an aggregate in a block that {@link Block#asksProvenance}. */
  public static Optional<Request> read(Expr argument) {
    if (argument instanceof Expr.Cast
        && argument.operand(0) instanceof Expr.Case choice
        && choice.operand(1) instanceof Literal marker) {
      return ProvenanceFunction.markedBy(marker.text())
          .map(function -> new Request(function, choice.operand(0).operand(0)));
    }
    return Optional.empty();
  }

  /** The same conversion to text as in a stand-in. */
  public static Expr asText(Expr value, Syntax syntax) {
    return Expr.Opaque.term(value, "CAST(", " AS " + textType(syntax) + ")");
  }

  /** The ids of the blocks that have stand-ins of their own. */
  static Set<Integer> blocksOf(Outline outline) {
    Set<Integer> ids = new HashSet<>();
    for (int at = 0; at < outline.tokens.size(); at++) {
      if (ProvenanceFunction.markedBy(outline.tokens.get(at).text()).isPresent()) {
        ids.add(blockAround(at, outline).id());
      }
    }
    return ids;
  }

  private static Block blockAround(int at, Outline outline) {
    if (outline.recursions.values().stream().anyMatch(t -> holds(t.query().body(), at))) {
      throw new Declined("a provenance function stands in a recursive WITH table");
    }
    return outline.blocks.values().stream()
        .filter(block -> holds(block.span(), at))
        .reduce((outer, inner) -> inner)
        .orElseThrow(() -> new Declined("a provenance function stands outside any SELECT"));
  }

  private static boolean holds(Span span, int at) {
    return span.from() <= at && at < span.to();
  }

  private static List<Integer> callsIn(Tokens tokens) {
    return IntStream.range(0, tokens.size())
        .filter(at -> tokens.get(at).kind() == Token.Kind.WORD && tokens.is(at + 1, "("))
        .filter(at -> ProvenanceFunction.named(tokens.get(at).text()).isPresent())
        .boxed()
        .toList();
  }

  private static String textType(Syntax syntax) {
    return syntax.has(SyntaxRule.MYSQL_OPERATORS) ? "CHAR" : "VARCHAR";
  }

  private void replace(int name) {
    Token word = tokens.get(name);
    ProvenanceFunction function = ProvenanceFunction.named(word.text()).orElseThrow();
    int close = tokens.skip(name + 1) - 1;
    boolean hasArgument = close > name + 2;
    if (hasArgument != function.takesArgument()
        || tokens.is(name + 2, "distinct")
        || tokens.find(name + 2, close, Set.of(",", "order")) < close) {
      String wanted = function.takesArgument() ? "one plain argument" : "no argument";
      throw new Declined(
          "a provenance function is miscalled", function.name() + " takes " + wanted);
    }
    boolean filtered = tokens.is(close + 1, "filter") && tokens.is(close + 2, "(");
    int last = filtered ? tokens.skip(close + 2) - 1 : close;
    if (tokens.is(last + 1, "over")) {
      throw new Declined("a provenance function is miscalled", function.name() + " takes no OVER");
    }
    String rest =
        " IS NULL THEN %s END AS %s))".formatted(function.marker(), textType(tokens.syntax()));
    edits.put(word.offset(), new Edit(word.text().length(), "MAX(CAST(CASE WHEN "));
    edits.put(tokens.get(close).offset(), new Edit(1, (hasArgument ? ")" : "1)") + rest));
    if (startsOutput(name) && (tokens.is(last + 1, ",") || tokens.is(last + 1, "from"))) {
      edits.merge(
          tokens.get(last).offset(),
          new Edit(1, ") AS " + function + " "),
          (call, label) -> new Edit(1, call.text() + label.text().substring(1)));
    }
  }

  /** Whether an item of a select list starts here. */
  private boolean startsOutput(int position) {
    if (tokens.is(position - 1, "distinct") || tokens.is(position - 1, "all")) {
      return tokens.is(position - 2, "select");
    }
    if (!tokens.is(position - 1, ",")) {
      return tokens.is(position - 1, "select");
    }
    int select = position;
    while (select >= 0 && !reaches(select, position)) {
      select--;
    }
    return select >= 0;
  }

  /** Whether the select list of a SELECT goes on up to a position, outside any brackets. */
  private boolean reaches(int select, int position) {
    int at = select;
    while (tokens.is(select, "select") && at < position) {
      boolean isFrom = tokens.isKeyword(at, Set.of("from")) && !tokens.is(at - 1, "distinct");
      if (isFrom || tokens.is(at, ")")) {
        return false;
      }
      at = tokens.skip(at);
    }
    return at == position && at > select;
  }
}
