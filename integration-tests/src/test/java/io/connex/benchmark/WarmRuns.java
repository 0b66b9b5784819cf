package io.connex.benchmark;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Times first and repeated runs of one query in this JVM. */
final class WarmRuns implements AutoCloseable {
  static final int UNTIMED_RUNS = 3;
  static final int DELAY_MILLIS = 10;
  static final List<Route> RIVALS = List.of(Route.PLAIN, Route.MEMORY, Route.PUSHDOWN);

  private static final int MOST_FIRST_RUNS = 3;
  private static final int MOST_REPEATED_RUNS = 7;

  /** No further turn starts once the timed runs of auto have taken so long. */
  private static final int PATIENCE_MILLIS = 200;

  private final Suites.Query query;
  private final Call call;
  private final Endpoint endpoint;
  private final Options options;

  /** A first run has nothing cached, so neither have its rivals. */
  private final Rivals uncached;

  private final Rivals rivals;
  private long literal;
  private boolean sameText;

  /** Takes the plain driver's time so far, which may spare it further runs. */
  WarmRuns(Suites.Query query, Call call, Timing plain, Endpoint endpoint, Options options) {
    this.query = query;
    this.call = call;
    this.endpoint = endpoint;
    this.options = options;
    uncached = new Rivals(endpoint, false);
    rivals = options.routing.cache ? new Rivals(endpoint, true) : uncached;
    uncached.notePlain(plain);
    rivals.notePlain(plain);
  }

  /** Each run is on a new connection, the plain driver's too, so that both meet a new backend. */
  Matchup first() throws SQLException {
    Matchup matchup = new Matchup(Measure.FIRST, query.suite(), query.entry().name());
    // The geometric mean of TPC-H has a narrow bound, and needs the plain driver's whole times.
    boolean exact = query.suite() == Suite.TPCH;
    double spent = 0;
    for (int turn = 0; turn < MOST_FIRST_RUNS && (exact || spent < PATIENCE_MILLIS); turn++) {
      Timing early = exact && turn % 2 == 1 ? runAlone(Route.PLAIN, limit()) : null;
      Timing auto = runAlone(Route.AUTO, autoLimit());
      matchup.add(Route.AUTO, auto);
      if (!auto.status().isTimed()) {
        break;
      }
      double plainLimit = exact ? limit() : Rivals.limitAgainst(auto.millis());
      Timing plain = early == null ? runAlone(Route.PLAIN, plainLimit) : early;
      matchup.add(Route.PLAIN, plain);
      uncached.notePlain(plain);
      rivals.notePlain(plain);
      if (turn == 0) {
        double best = Math.min(auto.millis(), plain.millis());
        uncached
            .turn(List.of(Route.MEMORY, Route.PUSHDOWN), this::withNewLiteral, best)
            .forEach(matchup::add);
      }
      spent += auto.millis();
    }
    return matchup;
  }

  private Timing runAlone(Route route, double limit) throws SQLException {
    try (Client client = endpoint.connect(route, options.routing.cache)) {
      JitWarmUp.useOnce(client, route);
      return client.run(withNewLiteral(), limit);
    }
  }

  /** Whether the runs so far show the plain driver to be the best route, and a slow one. */
  boolean isSlowAtBest() {
    return uncached
        .best()
        .filter(best -> best.getKey() == Route.PLAIN)
        .filter(best -> best.getValue().millis() > options.routing.slowSeconds * 1e3)
        .isPresent();
  }

  boolean plainFinishedWithin(double millis) {
    return uncached.plainFinishedWithin(millis) || rivals.plainFinishedWithin(millis);
  }

  boolean takesLiteral() {
    return NewLiteral.in(call.sql(), 1).isPresent();
  }

  Matchup repeated(Measure measure) throws SQLException {
    Supplier<Call> calls = measure == Measure.SAME ? () -> call : this::withNewLiteral;
    if (sameText != (measure == Measure.SAME)) {
      sameText = !sameText;
      rivals.reshape();
    }
    endpoint.relay().delay(measure == Measure.DELAYED ? DELAY_MILLIS : 0);
    Matchup matchup = new Matchup(measure, query.suite(), query.entry().name());
    try (Client client = endpoint.connect(Route.AUTO, options.routing.cache)) {
      for (int run = 0; run < UNTIMED_RUNS; run++) {
        client.run(calls.get(), autoLimit());
      }
      double spent = 0;
      for (int turn = 0; turn < MOST_REPEATED_RUNS && spent < PATIENCE_MILLIS; turn++) {
        Timing auto = client.run(calls.get(), autoLimit());
        matchup.add(Route.AUTO, auto);
        if (!auto.status().isTimed()) {
          break;
        }
        Map<Route, Timing> others = rivals.turn(RIVALS, calls, auto.millis());
        if (others.values().stream().noneMatch(Timing::finished)) {
          // Auto takes one of their routes, so noise or planning stopped that one.
          others = rivals.turn(RIVALS, calls, auto.millis());
        }
        others.forEach(matchup::add);
        spent += auto.millis();
      }
    } finally {
      endpoint.relay().delay(0);
    }
    return matchup;
  }

  private Call withNewLiteral() {
    return new Call(NewLiteral.in(call.sql(), ++literal).orElse(call.sql()), null, call.expected());
  }

  private double limit() {
    return options.limitSeconds * 1e3;
  }

  /** Far beyond every bound, once the best route is known. */
  private double autoLimit() {
    return Math.min(
        limit(), uncached.best().map(best -> 5 * best.getValue().millis() + 2000).orElse(limit()));
  }

  @Override
  public void close() throws SQLException {
    uncached.close();
    rivals.close();
  }
}
