package io.connex.route.memory;

import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Idle connections to the same database, which a statement may borrow to fetch in parallel. */
@FunctionalInterface
public interface IdleConnections {
  IdleConnections NONE = () -> null;

  /** A connection, or null if none is free at once. */
  @Nullable Lease tryBorrow();

  /**
   * A borrowed connection.
   *
   * @param pooled what to close to give it back
   */
  record Lease(Connection vendor, Connection pooled) implements AutoCloseable {
    @Override
    public void close() throws SQLException {
      pooled.close();
    }
  }
}
