package io.connex.source;

import java.sql.PreparedStatement;
import java.sql.SQLException;

/** The values that a caller set on its prepared statement, ready to be set on other statements. */
@FunctionalInterface
public interface Parameters {
  /** Repeats the caller's setter for its parameter {@code index} at {@code position} of target. */
  void bind(int index, PreparedStatement target, int position) throws SQLException;
}
