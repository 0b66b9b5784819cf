package io.connex.source.trino;

import io.connex.source.generic.Forwarder;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * A result whose first row has been waited for. Trino's driver returns as soon as it knows the
 * columns, and an error after that would come too late for the original statement to be run.
 */
final class FirstRow extends Forwarder {
  private final ResultSet rows;
  private final boolean exists;
  private boolean reached;

  private FirstRow(ResultSet rows) throws SQLException {
    this.rows = rows;
    this.exists = rows.next();
  }

  static ResultSet await(ResultSet rows) throws SQLException {
    return new FirstRow(rows).as(ResultSet.class);
  }

  @Override
  protected @Nullable Object answer(Call call) throws Throwable {
    if (reached || rows.isClosed()) {
      return call.on(rows);
    }
    if (call.name().equals("next")) {
      reached = true;
      return exists;
    }
    if (call.name().startsWith("get") && !call.arguments().isEmpty()) {
      throw new SQLException("Not on a valid row");
    }
    return call.name().equals("getRow") ? 0 : call.on(rows);
  }
}
