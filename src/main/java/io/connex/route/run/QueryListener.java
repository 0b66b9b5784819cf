package io.connex.route.run;

import io.connex.route.common.Decision;
import io.connex.route.common.Trace;
import io.connex.route.planner.StatementPlan;
import org.jspecify.annotations.Nullable;

/** Follows the statements of one connection, as the shell does to show progress and routes. */
public interface QueryListener {
  QueryListener NONE = new QueryListener() {};

  default void started(Trace trace) {}

  /** The plan is null if the database has the statement. */
  default void decided(Decision decision, @Nullable StatementPlan plan) {}
}
