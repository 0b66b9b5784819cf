package io.connex.route;

import org.jspecify.annotations.Nullable;

/** Follows the statements of one connection, as the shell does to show progress and routes. */
interface QueryListener {
  QueryListener NONE = new QueryListener() {};

  default void started(Trace trace) {}

  /** The plan is null if the database has the statement. */
  default void decided(Decision decision, @Nullable StatementPlan plan) {}
}
