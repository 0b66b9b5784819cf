package io.connex.route.explain;

import io.connex.sql.syntax.QuickScan;
import org.jspecify.annotations.Nullable;

/** {@code EXPLAIN CONNEX [ANALYZE] <query>}. */
public record ExplainCommand(boolean analyze, String query) {
  /** The command, or null if the text is something else. */
  public static @Nullable ExplainCommand of(String sql) {
    int start = QuickScan.after(sql, "explain", "connex");
    if (start < 0) {
      return null;
    }
    int afterAnalyze = QuickScan.after(sql, "explain", "connex", "analyze");
    return new ExplainCommand(
        afterAnalyze >= 0, sql.substring(Math.max(start, afterAnalyze)).strip());
  }

  /** The statement that a text explains, or else the text itself. */
  public static String queryIn(String sql) {
    ExplainCommand explain = of(sql);
    return explain == null ? sql : explain.query();
  }
}
