package io.connex.route.common;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** Counts the routing decisions of all connections. */
public final class Counters implements CountersMXBean {
  static final int MAX_REASONS = 100;
  static final String OTHER_REASONS = "other";

  private static final Counters PROCESS = new Counters();
  private static final JmxPublication PUBLICATION =
      new JmxPublication("io.connex:type=Counters", PROCESS);

  private final Map<String, LongAdder> routes = new ConcurrentHashMap<>();
  private final Map<String, LongAdder> routeNanos = new ConcurrentHashMap<>();
  private final Map<String, LongAdder> reasons = new ConcurrentHashMap<>();

  Counters() {}

  /**
   * Counts one decision. The first call publishes the counters, in the background.
   *
   * @param reasonKind one of a few fixed phrases, without names or numbers from the statement
   */
  public static void record(Route taken, String reasonKind, long nanos) {
    PROCESS.add(taken, reasonKind, nanos);
    PUBLICATION.start();
  }

  /** Waits for the thread that publishes the counters, if it is at work. */
  public static void awaitPublication() {
    PUBLICATION.await();
  }

  /** Takes the counters out of JMX, which would otherwise keep Connex's class loader alive. */
  public static void withdraw() {
    PUBLICATION.withdraw();
  }

  void add(Route taken, String reasonKind, long nanos) {
    counter(routes, taken.toString()).increment();
    counter(routeNanos, taken.toString()).add(nanos);
    boolean fits = reasons.size() < MAX_REASONS || reasons.containsKey(reasonKind);
    counter(reasons, fits ? reasonKind : OTHER_REASONS).increment();
  }

  @Override
  public Map<String, Long> getRoutes() {
    return sums(routes);
  }

  @Override
  public Map<String, Long> getMillis() {
    Map<String, Long> times = sums(routeNanos);
    times.replaceAll((route, nanos) -> TimeUnit.NANOSECONDS.toMillis(nanos));
    return times;
  }

  @Override
  public Map<String, Long> getReasons() {
    return sums(reasons);
  }

  private static LongAdder counter(Map<String, LongAdder> counters, String name) {
    return counters.computeIfAbsent(name, absent -> new LongAdder());
  }

  private static Map<String, Long> sums(Map<String, LongAdder> counters) {
    Map<String, Long> sums = new TreeMap<>();
    counters.forEach((name, counter) -> sums.put(name, counter.sum()));
    return sums;
  }
}
