package io.connex.benchmark;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A bound on the time of {@code auto} in one measure.
 *
 * @param againstBest whether it refers to the best route, and not to the plain driver
 * @param connecting whether the times include opening the connection
 */
record Target(
    Measure measure,
    String text,
    double factor,
    int slackMillis,
    boolean againstBest,
    boolean connecting) {
  static final Target FIRST_AGAINST_PLAIN =
      new Target(Measure.FIRST, "First run", 2.5, 20, false, false);
  static final Target SAME_TEXT = repeated(Measure.SAME, "From the fourth run, same text");
  static final List<Target> ALL =
      List.of(
          FIRST_AGAINST_PLAIN,
          new Target(Measure.FIRST, "First run", 3, 50, true, false),
          SAME_TEXT,
          repeated(Measure.LITERAL, "From the fourth run, new literal"),
          repeated(Measure.DELAYED, "From the fourth run, new literal, 10 ms a trip"),
          repeated(Measure.PREPARED, "From the fourth run, prepared, mixed values"),
          new Target(Measure.JVM, "New JVM, connection and statement", 1.2, 100, false, true),
          new Target(Measure.JVM, "New JVM, statement alone", 1.2, 100, false, false));

  /** How one matchup stands against the bound. */
  record Standing(Matchup matchup, Timing auto, Route rival, Timing rivals, double allowedMillis) {
    /** Above 1 for a miss. A stopped run of auto's proves no bound. */
    double share() {
      double share = auto.millis() / allowedMillis;
      return auto.finished() ? share : Math.max(share, Math.nextUp(1.0));
    }

    boolean misses() {
      return share() > 1;
    }

    double ratio() {
      return auto.millis() / rivals.millis();
    }
  }

  private static Target repeated(Measure measure, String text) {
    return new Target(measure, text, 1.15, 2, true, false);
  }

  /** The largest share of any bound that a matchup uses. */
  static double worstShare(Matchup matchup) {
    return ALL.stream()
        .flatMap(target -> target.standing(matchup).stream())
        .mapToDouble(Standing::share)
        .max()
        .orElse(0);
  }

  /** Empty for another measure, and after a failure or a wrong answer. */
  Optional<Standing> standing(Matchup matchup) {
    Route rival = againstBest ? matchup.best().orElse(Route.PLAIN) : Route.PLAIN;
    Timing auto = timeOf(matchup, Route.AUTO);
    Timing rivals = timeOf(matchup, rival);
    if (matchup.measure != measure || auto == null || rivals == null) {
      return Optional.empty();
    }
    double allowed = factor * rivals.millis() + slackMillis;
    return Optional.of(new Standing(matchup, auto, rival, rivals, allowed));
  }

  private @Nullable Timing timeOf(Matchup matchup, Route route) {
    return matchup.median(route).map(run -> connecting ? run.withConnecting() : run).orElse(null);
  }

  String bound() {
    String times = BigDecimal.valueOf(factor).stripTrailingZeros().toPlainString();
    return "%s x %s + %d ms".formatted(times, againstBest ? "best" : "plain", slackMillis);
  }
}
