package io.connex.route.result;

import io.connex.source.SqlExecutor;
import io.connex.sql.syntax.tree.Expr;
import io.connex.sql.syntax.tree.Limit;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a result that are wanted, counted from 0.
 *
 * @param end the first that is not, or {@link Long#MAX_VALUE}
 */
public record RowRange(long start, long end) {
  /**
   * Null if a parameter is not a plain count: what that means is for the database to say.
   *
   * @param maxRows the caller's own limit, or 0
   */
  public static @Nullable RowRange of(Limit limit, int maxRows, SqlExecutor executor)
      throws SQLException {
    long start = valueOf(limit.offset(), executor);
    long count = limit.count() == null ? Long.MAX_VALUE - start : valueOf(limit.count(), executor);
    if (start < 0 || count < 0) {
      return null;
    }
    return new RowRange(start, start + (maxRows > 0 ? Math.min(maxRows, count) : count));
  }

  private static long valueOf(Expr written, SqlExecutor executor) throws SQLException {
    SqlText number = written.print(part -> null);
    String value =
        number.has(SqlText.Parameter.class)
            ? executor.query(
                SqlText.of("SELECT ", number), rows -> rows.next() ? rows.getString(1) : "")
            : number.toString();
    return value != null && value.matches("\\d{1,18}") ? Long.parseLong(value) : -1;
  }

  /** The same rows, once some before them have been dropped. */
  RowRange after(long dropped) {
    return new RowRange(start - dropped, end - dropped);
  }
}
