package io.connex.route;

import io.connex.algebra.Declined;

/**
 * The route that a statement takes, and why.
 *
 * @param kind the reason as a fixed phrase, without names or numbers from the statement
 */
record Decision(Route route, String kind, String reason) {
  static Decision declined(Declined why) {
    return new Decision(Route.NATIVE, why.kind(), String.valueOf(why.getMessage()));
  }

  static Decision of(Route route, String reason) {
    return new Decision(route, reason, reason);
  }

  /** Counts the decision and logs it. The statement is not logged: it may hold secrets. */
  void record(long nanos) {
    Counters.record(route, kind, nanos);
    Log.debug(
        () ->
            "route: "
                + route
                + "; "
                + Figures.millis(nanos)
                + "; reason: "
                + reason.replace('\n', ' '));
  }
}
