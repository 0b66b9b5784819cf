package io.connex.route;

import io.connex.algebra.Declined;
import java.util.function.Supplier;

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
    debug(
        () ->
            "route: "
                + route
                + "; "
                + Trace.millis(nanos)
                + "; reason: "
                + reason.replace('\n', ' '));
  }

  static void debug(Supplier<String> line) {
    Log.LOGGER.log(System.Logger.Level.DEBUG, line);
  }

  /** Holds the logger, so that logging is not set up before it is needed. */
  private static final class Log {
    static final System.Logger LOGGER = System.getLogger("io.connex");
  }
}
