package io.connex.source.postgres;

import io.connex.algebra.Declined;
import io.connex.vocabulary.ReferencedNames;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The user's functions that a statement may call without naming them as functions: those behind
 * operators and casts, and those written as a column of a row, as in {@code orders.total}.
 */
final class HiddenCalls {
  private static final Pattern SYMBOLS = Pattern.compile("[-+*/<>=~!@#%^&|`?]+");

  /** What IN, BETWEEN, LIKE, USING, CASE and the like stand for. */
  private static final String IMPLIED = "<> <= >= !~~* ";

  /**
   * A row for each, given the statement's names and symbols. An operator overrides if it is one
   * that the engine computes itself, on types that the engine takes for built-in ones.
   */
  static final String ROWS =
      """
      SELECT 'operator' AS kind, o.oprname AS name, o.oid, p.oid AS function, p.provolatile,
        l.typcategory = r.typcategory AND pg_operator_is_visible(o.oid)
          AND (l.oid < 16384 OR l.typtype IN ('d', 'e')) AND (r.oid < 16384 OR r.typtype IN ('d', 'e'))
          AND (o.oprname IN ('=', '<>', '<', '<=', '>', '>=') AND l.typcategory IN ('B', 'D', 'E', 'N', 'S')
            OR o.oprname IN ('+', '-', '*') AND l.typcategory = 'N') AS overrides
      FROM pg_catalog.pg_operator o JOIN pg_catalog.pg_proc p ON p.oid = o.oprcode
      JOIN pg_catalog.pg_type r ON r.oid = o.oprright LEFT JOIN pg_catalog.pg_type l ON l.oid = o.oprleft
      WHERE o.oid >= 16384 AND strpos(statement.symbols, CAST(o.oprname AS text)) > 0
      UNION ALL
      SELECT 'cast', p.proname, c.oid, p.oid, p.provolatile, FALSE
      FROM pg_catalog.pg_cast c JOIN pg_catalog.pg_proc p ON p.oid = c.castfunc WHERE c.oid >= 16384
      UNION ALL
      SELECT 'function', p.proname, p.oid, p.oid, p.provolatile, FALSE
      FROM pg_catalog.pg_proc p WHERE p.proname = ANY (given.names) AND p.oid >= 16384
        AND p.pronamespace = ANY (given.schemas)
        AND (SELECT typtype FROM pg_catalog.pg_type WHERE oid = p.proargtypes[0]) IN ('c', 'p')""";

  private HiddenCalls() {}

  /**
   * The column {@code symbols}: a text that holds each operator that the statement may use, and
   * perhaps more.
   */
  static SqlText symbolsOf(String sql) {
    String symbols =
        SYMBOLS
            .matcher(sql)
            .results()
            .map(MatchResult::group)
            .distinct()
            .collect(Collectors.joining(" ", IMPLIED, ""));
    return SqlText.of("CAST(", new SqlText.Value(symbols), " AS text) AS symbols");
  }

  /** The reasons to decline: one of them must not be moved, or changes what a sign means. */
  static Supplier<List<Declined>> objections(
      ReferencedNames mentions, String sql, CatalogQueries queries) {
    return queries.list(
        SqlText.of(
            NameLookup.given(mentions),
            "SELECT kind, name, overrides FROM given, (SELECT ",
            symbolsOf(sql),
            ") statement, LATERAL (",
            ROWS,
            ") hidden WHERE overrides OR (provolatile = 'v' AND kind <> 'cast')"),
        row ->
            new Declined(
                row.getBoolean(3)
                    ? "an operator is redefined for built-in types"
                    : "the statement may call a volatile " + row.getString(1),
                row.getString(2)));
  }
}
