package io.connex.jdbc;

import io.connex.route.Router;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import org.jspecify.annotations.Nullable;

/** Keeps {@code EXPLAIN CONNEX} from the vendor, who does not know it. */
final class ExplainText {
  private ExplainText() {}

  static boolean matches(@Nullable String sql) {
    return sql != null && Router.isExplain(sql);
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
