package io.connex.sql.syntax.token;

import io.connex.algebra.Declined;
import java.util.Map;

/**
 * Says why Connex stops reading a statement at some token. The text is most likely valid SQL, so
 * the reason names the construct that stands there, or else quotes it.
 */
final class UnreadSyntax {
  private static final String OTHER = "this form of SQL is left to the database";
  private static final String INDEX_HINT = "a table has an index hint; leave it out";
  private static final String STAR = "* has EXCLUDE, REPLACE or RENAME; list the columns";
  private static final int QUOTED_TOKENS = 3;

  /** By the keyword or symbol that starts a construct, or by its first two. */
  private static final Map<String, String> CONSTRUCTS =
      Map.ofEntries(
          Map.entry("lateral", "LATERAL reads the tables before it; join a grouped subquery"),
          Map.entry("only", "a table is read with ONLY; leave it out if the table has no children"),
          Map.entry("anti join", "a join is an ANTI JOIN; write NOT EXISTS, or AS before an alias"),
          Map.entry("semi join", "a join is a SEMI JOIN; write EXISTS, or AS before an alias"),
          Map.entry("asof join", "a join is an ASOF JOIN; write AS if that is an alias"),
          Map.entry("positional join", "a join is a POSITIONAL JOIN; write AS if that is an alias"),
          Map.entry("straight_join", "a join is a STRAIGHT_JOIN; write JOIN"),
          Map.entry("table", "a query is written as TABLE t; write SELECT * FROM t"),
          Map.entry("search", "WITH RECURSIVE has a SEARCH clause"),
          Map.entry("cycle", "WITH RECURSIVE has a CYCLE clause"),
          Map.entry("qualify", "a SELECT has QUALIFY; filter in an outer query"),
          Map.entry("with rollup", "GROUP BY has WITH ROLLUP"),
          Map.entry(
              "with ordinality", "a table function has WITH ORDINALITY; put it in a subquery"),
          Map.entry("by all", "GROUP BY or ORDER BY has ALL; list the columns"),
          Map.entry("use index", INDEX_HINT),
          Map.entry("force index", INDEX_HINT),
          Map.entry("ignore index", INDEX_HINT),
          Map.entry("indexed by", INDEX_HINT),
          Map.entry("* exclude", STAR),
          Map.entry("* replace", STAR),
          Map.entry("* rename", STAR),
          Map.entry(". *", "t.* stands inside an expression; name the columns"),
          Map.entry("operator (", "an operator is written as OPERATOR(); write it without"),
          Map.entry("is", "IS follows another test or has a rare form; add parentheses"));

  private UnreadSyntax() {}

  /** The parser may stop within a construct, just before it, or just after it. */
  static Declined at(Tokens tokens, int at) {
    for (int start : new int[] {at, at - 1, at + 1, at - 2}) {
      Token first = tokens.get(start);
      String pair = CONSTRUCTS.get(first.key() + " " + tokens.get(start + 1).key());
      String construct = pair == null && start == at ? CONSTRUCTS.get(first.keyword()) : pair;
      if (construct != null) {
        return new Declined(construct);
      }
    }
    StringBuilder quoted = new StringBuilder();
    for (int near = at - 1; near < at + QUOTED_TOKENS; near++) {
      // A reason may be logged, and a string may be long or secret.
      Token token = tokens.get(near);
      quoted.append(token.spaced() ? " " : "");
      quoted.append(token.kind() == Token.Kind.STRING ? "'...'" : token.text());
    }
    return new Declined(OTHER, quoted.toString().strip());
  }
}
