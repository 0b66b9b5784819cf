package io.connex.benchmark;

import static io.connex.benchmark.Contender.COLD;
import static io.connex.benchmark.Contender.DUCKDB;
import static io.connex.benchmark.Contender.EXPERT;
import static io.connex.benchmark.Contender.FLOOR;
import static io.connex.benchmark.Contender.MEMORY;
import static io.connex.benchmark.Contender.NATIVE;
import static io.connex.benchmark.Contender.POSTGRES;
import static io.connex.benchmark.Contender.PUSHDOWN;
import static io.connex.benchmark.Contender.WARM;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A limit that Connex aims to keep on each query.
 *
 * @param allowedMillis empty where the bound does not apply, or the run lacks what it refers to
 */
record Bound(
    Contender contender, String text, Function<QueryResult, Optional<Double>> allowedMillis) {
  static final List<Bound> ALL =
      List.of(
          new Bound(COLD, "1.1 x postgres + 2 ms", q -> q.millis(POSTGRES).map(t -> 1.1 * t + 2)),
          new Bound(COLD, "1.5 x the best route", q -> bestRoute(q).map(t -> 1.5 * t)),
          new Bound(COLD, "1.5 x floor + 10 ms at width 1", q -> floor(q).map(t -> 1.5 * t + 10)),
          new Bound(PUSHDOWN, "1.5 x expert", q -> q.millis(EXPERT).map(t -> 1.5 * t)),
          new Bound(WARM, "duckdb", q -> q.millis(DUCKDB)));

  boolean appliesTo(QueryResult query) {
    return query.millis(contender).isPresent() && allowedMillis.apply(query).isPresent();
  }

  boolean isExceededBy(QueryResult query) {
    return query.millis(contender).orElseThrow() > allowedMillis.apply(query).orElseThrow();
  }

  private static Optional<Double> bestRoute(QueryResult query) {
    if (Stream.of(MEMORY, NATIVE).noneMatch(query.measurements()::containsKey)) {
      return Optional.empty();
    }
    return Stream.of(MEMORY, PUSHDOWN, NATIVE, POSTGRES)
        .flatMap(route -> query.millis(route).stream())
        .min(Double::compare);
  }

  private static Optional<Double> floor(QueryResult query) {
    boolean widthOne = query.measurements().values().stream().anyMatch(m -> m.width().equals("1"));
    return widthOne ? query.millis(FLOOR) : Optional.empty();
  }
}
