package io.connex.route.common;

import io.connex.algebra.Declined;
import io.connex.sql.syntax.StatementShape;
import org.jspecify.annotations.Nullable;

/**
 * The route that a statement takes, and why.
 *
 * @param kind the reason as a fixed phrase, without names or numbers from the statement
 * @param holdsUpTo see {@link Declined#holdsUpTo}
 */
public record Decision(Route route, String kind, @Nullable String detail, double holdsUpTo) {
  public static Decision declined(Declined why) {
    return new Decision(Route.NATIVE, why.kind(), why.subject(), why.holdsUpTo());
  }

  public static Decision of(Route route, String reason) {
    return of(route, reason, null);
  }

  public static Decision of(Route route, String kind, @Nullable String detail) {
    return new Decision(route, kind, detail, Double.POSITIVE_INFINITY);
  }

  public Decision upTo(double nativeTime) {
    return new Decision(route, kind, detail, Math.min(holdsUpTo, nativeTime));
  }

  public String reason() {
    return detail == null ? kind : kind + ": " + detail;
  }

  /**
   * Counts the decision and logs it. The statement may hold secrets, so only its shape's id is
   * logged.
   */
  public void record(String sql, long nanos) {
    Counters.record(route, kind, nanos);
    Log.debug(
        () ->
            "route: %s; %s; reason: %s; shape: %s"
                .formatted(
                    route,
                    Formats.millis(nanos),
                    reason().replace('\n', ' '),
                    StatementShape.of(sql).id()));
  }
}
