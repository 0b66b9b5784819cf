package io.connex.benchmark;

import java.util.Map;
import java.util.Optional;

/**
 * The measurements of one query.
 *
 * @param group the workload file that it comes from
 */
record QueryResult(String group, String name, Map<Contender, Measurement> measurements) {
  /** The median, if the contender took part and answered rightly or timed out. */
  Optional<Double> millis(Contender contender) {
    return Optional.ofNullable(measurements.get(contender))
        .filter(measurement -> measurement.status().isTimed())
        .map(Measurement::median);
  }

  /** How many times faster than the baseline the contender is. */
  Optional<Double> speed(Contender contender, Contender baseline) {
    return millis(contender).flatMap(own -> millis(baseline).map(other -> other / own));
  }

  /** H2 and DuckDB may reject or misread PostgreSQL's SQL without that being a fault of Connex. */
  boolean hasFault() {
    return measurements.entrySet().stream()
        .filter(entry -> entry.getKey().usesServer())
        .map(entry -> entry.getValue().status())
        .anyMatch(status -> status == Status.WRONG || status == Status.FAILED);
  }
}
