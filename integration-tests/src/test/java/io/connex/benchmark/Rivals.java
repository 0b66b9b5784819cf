package io.connex.benchmark;

import java.sql.SQLException;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The plain driver and the forced routes on one query, run only as far as is needed to find the
 * best. Calls must not get cheaper from one turn to the next, since a route that was clearly too
 * slow is not run again.
 */
final class Rivals implements AutoCloseable {
  /** About the most round trips that a forced route's first run takes. */
  private static final int PLANNING_TRIPS = 40;

  private static final int PLANNING_MILLIS = 200;

  private final Endpoint endpoint;
  private final boolean cache;
  private final Map<Route, Client> clients = new EnumMap<>(Route.class);
  private final Map<Route, Timing> last = new EnumMap<>(Route.class);
  private final Map<Route, Integer> losses = new EnumMap<>(Route.class);
  private final Set<Route> warm = EnumSet.noneOf(Route.class);

  Rivals(Endpoint endpoint, boolean cache) {
    this.endpoint = endpoint;
    this.cache = cache;
  }

  /** When to stop a run that competes with one of so many milliseconds. */
  static double limitAgainst(double millis) {
    return 1.6 * millis + 20;
  }

  /** Takes a run of the plain driver's from elsewhere. */
  void notePlain(Timing timing) {
    last.put(Route.PLAIN, timing);
  }

  /** The calls have another shape from now on, so each route needs an untimed run again. */
  void reshape() {
    warm.clear();
  }

  boolean plainFinishedWithin(double millis) {
    Timing plain = last.get(Route.PLAIN);
    return plain != null && plain.finished() && plain.millis() <= millis;
  }

  /** The quickest of the routes' last runs that finished. */
  Optional<Map.Entry<Route, Timing>> best() {
    return last.entrySet().stream()
        .filter(entry -> entry.getValue().finished())
        .min(Comparator.comparingDouble(entry -> entry.getValue().millis()));
  }

  /** One turn of each of these routes, the likely winner first, against a time to beat. */
  Map<Route, Timing> turn(List<Route> routes, Supplier<Call> calls, double millisToBeat)
      throws SQLException {
    Map<Route, Timing> timings = new EnumMap<>(Route.class);
    double best = millisToBeat;
    for (Route route : routes.stream().sorted(Comparator.comparingDouble(this::rank)).toList()) {
      Timing timing = run(route, calls, best);
      timings.put(route, timing);
      best = timing.finished() ? Math.min(best, timing.millis()) : best;
    }
    return timings;
  }

  private double rank(Route route) {
    Timing known = last.get(route);
    if (known == null) {
      return Double.MAX_VALUE;
    }
    return known.finished() ? known.millis() : Double.POSITIVE_INFINITY;
  }

  private Timing run(Route route, Supplier<Call> calls, double best) throws SQLException {
    Timing known = last.get(route);
    if (known != null && !known.status().isTimed()) {
      return known;
    }
    // One slow run may be noise, unless it is far off.
    double hopeless = losses.getOrDefault(route, 0) >= 2 ? clearlyAbove(best) : 5 * best + 50;
    if (known != null && known.millis() > hopeless) {
      return Timing.atLeast(known.millis());
    }
    Client client = clients.get(route);
    if (client == null) {
      client = endpoint.connect(route, cache);
      clients.put(route, client);
    }
    double limit = limitAgainst(best);
    Timing timing = null;
    if (route != Route.PLAIN && !warm.contains(route)) {
      timing = warmUp(client, calls.get(), limit);
    }
    if (timing == null || timing.finished()) {
      warm.add(route);
      timing = client.run(calls.get(), limit);
    }
    last.put(route, timing);
    losses.put(route, timing.millis() > clearlyAbove(best) ? losses.getOrDefault(route, 0) + 1 : 0);
    return timing;
  }

  private static double clearlyAbove(double millis) {
    return 1.3 * millis + 15;
  }

  /** This run also plans and fills the cache, so it gets more time than it proves. */
  private Timing warmUp(Client client, Call call, double limit) throws SQLException {
    double planning = PLANNING_MILLIS + PLANNING_TRIPS * endpoint.relay().delayMillis();
    Timing timing = client.run(call, (cache ? 4 * limit : limit) + planning);
    return timing.status() == Status.TIMED_OUT ? Timing.atLeast(limit) : timing;
  }

  @Override
  public void close() throws SQLException {
    for (Client client : clients.values()) {
      client.close();
    }
  }
}
