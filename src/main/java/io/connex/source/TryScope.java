package io.connex.source;

import java.sql.SQLException;

/**
 * The fence around one run of the caller's own statement that Connex may stop. Whichever way it
 * ends, the caller's transaction is as the plain driver would have left it. The defaults suit a
 * database where a stopped query harms nothing.
 */
public interface TryScope {

  /** Whether the fence costs no round trip, unless the statement is stopped. */
  default boolean isFree() {
    return true;
  }

  /** Whether a statement that has a fetch size may be tried. */
  default boolean allowsFetchSize() {
    return true;
  }

  /** Whether the driver closes a statement that is stopped, so that a copy must be tried. */
  default boolean closesStatement() {
    return false;
  }

  default void begin() throws SQLException {}

  /**
   * Stops the statement, from another thread. Once this returns, it cannot hit a later statement.
   *
   * @param cancel that of the caller's own statement
   */
  default void interrupt(Cancellation.Interrupt cancel) throws SQLException {
    cancel.send();
  }

  /** Whether an error is what {@link #interrupt} causes, and not a time-out of the caller's. */
  default boolean isInterruption(SQLException error) {
    return Cancellation.STATE.equals(error.getSQLState());
  }

  /** Ends with the statement's result or error standing. */
  default void keep() throws SQLException {}

  /** Ends as if the statement had never begun. */
  default void undo() throws SQLException {}
}
