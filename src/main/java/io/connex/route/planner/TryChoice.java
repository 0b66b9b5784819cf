package io.connex.route.planner;

import io.connex.route.common.Formats;
import io.connex.route.common.Route;
import io.connex.route.cost.RunTimes.Evidence;
import io.connex.route.cost.RunTimes.Time;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The choice of what to try next and for how long, as a pure function of prices and real times.
 * Prices only order the tries; the limits bound what a wrong one costs. Times are in nanoseconds.
 *
 * @param prices for each of Connex's routes that is open to the statement
 * @param stopped how long each route has already run in this execution before it was stopped
 * @param keepsColumns whether columns that memory fetches may serve the next run too
 */
public record TryChoice(
    Map<Route, Price> prices, Evidence seen, Map<Route, Double> stopped, boolean keepsColumns) {
  /** What stopping the database costs, and the noise of a short run. */
  public static final double LEAST_DEADLINE = 10e6;

  private static final double MARGIN = 1.2;

  /** A route that takes at most this many times the database's time is as good. */
  private static final double TIE = 1.12;

  /** A route that was stopped is expected to need this many times as long. */
  private static final double GROWTH = 2;

  /** Giving up costs all that was done, and a first run is often slow for want of compiling. */
  private static final double OVERRUN = 5;

  private static final double WORTH_A_TRY = 6e6;
  private static final double DOUBT_BESIDE_MEMORY = 100;
  private static final double DOUBT_BESIDE_DATABASE = 4;

  /** One run settles a contest that is this lopsided. A closer one needs two. */
  private static final double CLEAR_WIN = 4;

  /** A rewrite must clearly win on price, since the database plans it with few statistics. */
  private static final double PUSHDOWN_MARGIN = 1.5;

  /**
   * The estimated time of one of Connex's routes.
   *
   * @param patience how long it may run however far that is past its price, since the estimated
   *     join would take the database longer still
   */
  public record Price(double nanos, double patience) {
    public Price plus(double overhead) {
      return new Price(nanos + overhead, patience);
    }
  }

  /**
   * A route, and the time after which it is stopped.
   *
   * @param kind why, as a fixed phrase
   */
  public record Step(Route route, double limit, String kind) {
    public boolean isLimited() {
      return Double.isFinite(limit);
    }
  }

  /** The likely winner, or a rewrite that has yet to be tried against it. */
  public Step next() {
    Step winner = likelyWinner();
    return (winner.route() == Route.NATIVE
            ? mayTryRewrite(seen.database(), DOUBT_BESIDE_DATABASE)
            : mayTryRewrite(seen.own().get(winner.route()), DOUBT_BESIDE_MEMORY))
        .orElse(winner);
  }

  public Step likelyWinner() {
    Optional<Route> best = prices.keySet().stream().min(Comparator.comparing(this::hoped));
    if (best.isEmpty()) {
      return database(Double.POSITIVE_INFINITY);
    }
    Route own = best.get();
    Double lasted = stopped.get(Route.NATIVE);
    if (lasted != null) {
      return expected(own) >= 2 * lasted
          ? database(expected(own) + LEAST_DEADLINE)
          : new Step(own, limitOf(own), "the database did not answer in time");
    }
    // A try that is shorter than a route's real time would prove nothing.
    double proven =
        prices.keySet().stream()
            .filter(this::isObserved)
            .mapToDouble(this::expected)
            .min()
            .orElse(0);
    double deadline = MARGIN * Math.max(proven, expected(own)) + LEAST_DEADLINE;
    Time database = seen.database();
    if (database == null) {
      return database(deadline);
    }
    if (isSlower(database, own)) {
      return new Step(own, limitOf(own), "the database has been slower");
    }
    // A run that is likely to finish is not stopped for a route that has yet to prove itself.
    boolean unproven = !database.stopped() && !isObserved(own);
    return database(unproven ? Math.max(deadline, 2 * database.nanos()) : deadline);
  }

  /** The price of a rewrite is often many times too high, and one try of it costs little. */
  private Optional<Step> mayTryRewrite(@Nullable Time winner, double doubt) {
    Price price = prices.get(Route.PUSHDOWN);
    return price != null
            && stopped.isEmpty()
            && !seen.own().containsKey(Route.PUSHDOWN)
            && winner != null
            && !winner.stopped()
            && winner.runs() > 1
            && winner.nanos() > Math.max(WORTH_A_TRY, price.nanos() / doubt)
        ? Optional.of(
            new Step(
                Route.PUSHDOWN,
                MARGIN * winner.nanos() + LEAST_DEADLINE,
                "a rewrite has not been tried"))
        : Optional.empty();
  }

  /** The numbers behind a step. */
  public String describe(Step step) {
    Double lasted = stopped.get(Route.NATIVE);
    Time database = lasted != null ? new Time(lasted, true, 1) : seen.database();
    Time own = seen.own().get(step.route());
    boolean took = own != null && !own.stopped();
    return "it %s %s, and %s %s %s"
        .formatted(
            database == null || database.stopped() ? "was stopped after" : "took",
            Formats.millis(database == null ? 0 : database.nanos()),
            step.route(),
            took ? "took" : "should take about",
            Formats.millis(own != null && took ? own.nanos() : expected(step.route())));
  }

  private static Step database(double limit) {
    return new Step(Route.NATIVE, limit, "the database answered in time");
  }

  private boolean isSlower(Time database, Route own) {
    boolean clear = database.nanos() >= CLEAR_WIN * expected(own);
    if (database.runs() < 2 && !(clear && (seen.sameValues() || !database.stopped()))) {
      return false;
    }
    return database.stopped()
        ? database.nanos() * TIE >= expected(own)
        : database.nanos() > hoped(own) && !stopped.containsKey(own);
  }

  private boolean isObserved(Route own) {
    Time time = seen.own().get(own);
    return time != null && !time.stopped();
  }

  /** The likely time of a route's next run. A first run also pays for planning and fetching. */
  private double expected(Route own) {
    double price = priceOf(own).nanos();
    Time time = seen.own().get(own);
    double known =
        time == null
            ? price
            : time.stopped()
                ? Math.max(price, GROWTH * time.nanos())
                : time.nanos() * (time.runs() > 1 ? 1 : afterFirstRun(own));
    return Math.max(known, GROWTH * stopped.getOrDefault(own, 0.0));
  }

  private Price priceOf(Route own) {
    return Objects.requireNonNull(prices.get(own));
  }

  private double afterFirstRun(Route own) {
    return own == Route.MEMORY && keepsColumns ? 0.3 : 0.75;
  }

  /** The same for a statement that will run again. An untried route gets the benefit of doubt. */
  private double hoped(Route own) {
    if (stopped.containsKey(own)) {
      // Most overruns are near misses, and the other route's price was the higher.
      return Math.max(priceOf(own).nanos(), stopped.getOrDefault(own, 0.0));
    }
    if (seen.own().containsKey(own)) {
      return expected(own);
    }
    if (own == Route.MEMORY) {
      return expected(own) * (keepsColumns ? 0.5 : 0.7);
    }
    return expected(own) * (isObserved(Route.MEMORY) ? 0.7 : 0.7 * PUSHDOWN_MARGIN);
  }

  /** A route on trial gives way soon after a proven one would have finished. */
  private double limitOf(Route own) {
    double proven = Double.POSITIVE_INFINITY;
    for (Route other : prices.keySet()) {
      if (other != own && isObserved(other)) {
        proven = Math.min(proven, seen.own().getOrDefault(other, new Time(0, false, 0)).nanos());
      }
    }
    Time database = seen.database();
    if (database != null && !database.stopped() && !stopped.containsKey(Route.NATIVE)) {
      proven = Math.min(proven, database.nanos());
    }
    Time last = seen.own().get(own);
    double time = Math.max(expected(own), last == null ? 0 : last.nanos());
    if (!isObserved(own) && Double.isFinite(proven)) {
      return Math.max(MARGIN * proven, own == Route.MEMORY ? 3 * time : 0) + LEAST_DEADLINE;
    }
    double base = Math.max(time, Math.max(LEAST_DEADLINE, stopped.getOrDefault(Route.NATIVE, 0.0)));
    double rival = Math.max(database == null ? 0 : database.nanos(), priceOf(own).patience());
    return Math.max((stopped.containsKey(own) ? GROWTH : OVERRUN) * base, rival)
        + 4 * LEAST_DEADLINE;
  }
}
