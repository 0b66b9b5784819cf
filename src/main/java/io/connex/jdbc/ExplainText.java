package io.connex.jdbc;

import io.connex.route.Router;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Keeps {@code EXPLAIN CONNEX} from the vendor, who does not know it. */
final class ExplainText {
  private static final String GAP = "(?:\\s++|--[^\\r\\n]*+|/\\*.*?\\*/)*+";
  private static final Pattern KEYWORDS =
      Pattern.compile("(?is)" + GAP + "EXPLAIN" + GAP + "CONNEX(?:" + GAP + "ANALYZE\\b)?");

  private ExplainText() {}

  static boolean matches(@Nullable String sql) {
    return sql != null && Router.isExplain(sql);
  }

  /** The statement that is being explained. */
  static String query(String explain) throws SQLException {
    Matcher keywords = KEYWORDS.matcher(explain);
    if (!keywords.lookingAt()) {
      throw new SQLException("A prepared EXPLAIN CONNEX must start with these words", "42000");
    }
    return explain.substring(keywords.end());
  }

  /** Returns any other text as it is. */
  static String refuse(String sql) throws SQLException {
    if (matches(sql)) {
      throw misuse();
    }
    return sql;
  }

  static SQLException misuse() {
    return new SQLFeatureNotSupportedException(
        "EXPLAIN CONNEX runs only through execute or executeQuery, on a Statement or as the text"
            + " of a PreparedStatement",
        "0A000");
  }
}
