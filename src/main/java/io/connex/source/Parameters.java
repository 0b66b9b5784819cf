package io.connex.source;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/** The values that a caller set on its prepared statement, ready to be set on other statements. */
@FunctionalInterface
public interface Parameters {
  /** For a statement that has none. */
  Parameters NONE =
      (index, target, position) -> {
        throw new SQLException("No value specified for parameter " + index, "07001");
      };

  /** Repeats the caller's setter for its parameter {@code index} at {@code position} of target. */
  void bind(int index, PreparedStatement target, int position) throws SQLException;

  /** The values as they are now, whatever the caller sets afterwards. */
  default Parameters frozen() {
    return this;
  }

  /** False if one is a stream, which a stopped statement would have used up. */
  default boolean canBeSetTwice() {
    return true;
  }

  /** A hash of the values, by which their times are kept. */
  default long fingerprint() {
    return 0;
  }
}
