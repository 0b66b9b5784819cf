package io.connex.route.common;

import java.util.Map;

/** The bean that JMX shows as {@code io.connex:type=Counters}. All figures count from the start. */
public interface CountersMXBean {
  /** How many statements took each route. */
  Map<String, Long> getRoutes();

  /** How many milliseconds the statements of each route took together. */
  Map<String, Long> getMillis();

  /** How often each kind of reason decided. */
  Map<String, Long> getReasons();
}
