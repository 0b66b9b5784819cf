package io.connex.sql.syntax;

import io.connex.algebra.Declined;
import io.connex.sql.syntax.token.Tokens;
import io.connex.sql.syntax.tree.Outline;
import java.util.Map;

/** Declines a statement that locks, is volatile, or could otherwise change if it ran in parts. */
final class SideEffectCheck {
  private static final String LOCKS = "the statement locks rows";

  private static final String VOLATILE = "the statement is volatile";

  private static final String HISTORY = "the statement reads an earlier state of a table";

  private static final String COUNTS =
      "the statement has the database count the rows that it reads";

  /** The keywords, and pairs of them, that keep a statement whole. */
  private static final Map<String, String> PHRASES =
      Map.ofEntries(
          Map.entry("for update", LOCKS),
          Map.entry("for share", LOCKS),
          Map.entry("for no", LOCKS),
          Map.entry("for key", LOCKS),
          Map.entry("share mode", LOCKS),
          Map.entry("next value", VOLATILE),
          Map.entry("previous value", VOLATILE),
          Map.entry("tablesample", VOLATILE),
          Map.entry("using sample", VOLATILE),
          Map.entry("for system_time", HISTORY),
          Map.entry("for version", HISTORY),
          Map.entry("for timestamp", HISTORY),
          Map.entry("sql_calc_found_rows", COUNTS),
          Map.entry("rows examined", COUNTS),
          Map.entry("procedure analyse", COUNTS));

  private SideEffectCheck() {}

  /** Throws {@link Declined} with the first reason. */
  static void requireNone(Outline outline) {
    Tokens tokens = outline.tokens;
    for (int at = 0; at < tokens.size(); at++) {
      String word = tokens.get(at).keyword();
      String objection =
          PHRASES.getOrDefault(word + " " + tokens.get(at + 1).key(), PHRASES.get(word));
      if (objection != null) {
        throw new Declined(objection, tokens.get(at).text());
      }
    }
  }
}
