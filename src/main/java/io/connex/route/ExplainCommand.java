package io.connex.route;

import io.connex.sql.syntax.QuickScan;
import org.jspecify.annotations.Nullable;

/** {@code EXPLAIN CONNEX [ANALYZE] <query>}. */
record ExplainCommand(boolean analyze, String query) {
  /** The command, or null if the text is something else. */
  static @Nullable ExplainCommand of(String sql) {
    int start = QuickScan.after(sql, "explain", "connex");
    if (start < 0) {
      return null;
    }
    int afterAnalyze = QuickScan.after(sql, "explain", "connex", "analyze");
    return new ExplainCommand(
        afterAnalyze >= 0, sql.substring(Math.max(start, afterAnalyze)).strip());
  }

  /** The statement that a text explains, or else the text itself. */
  static String queryIn(String sql) {
    ExplainCommand explain = of(sql);
    return explain == null ? sql : explain.query();
  }
}
