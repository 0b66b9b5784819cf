package io.connex.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options of {@code --routing}. */
final class RoutingOptions {
  @Option(names = "--routing", description = "Check the bounds of auto's choice of route instead.")
  boolean chosen;

  @Option(
      names = "--suites",
      split = ",",
      paramLabel = "NAME",
      description = "With --routing: any of ${COMPLETION-CANDIDATES}. Default: all that have data.")
  List<Suite> suites = new ArrayList<>();

  @Option(
      names = "--measures",
      split = ",",
      paramLabel = "NAME",
      description = "With --routing: any of ${COMPLETION-CANDIDATES}. Default: all.")
  List<Measure> measures = new ArrayList<>();

  @Option(names = "--cache", description = "With --routing: set connex.cache=on.")
  boolean cache;

  @Option(
      names = "--slow",
      paramLabel = "S",
      description = "With --routing: do not repeat what plain answers best in over S. Default: 1.")
  double slowSeconds = 1;

  @Option(
      names = "--jit",
      paramLabel = "S",
      description = "With --routing: seconds of other statements that warm the JVM. Default: 6.")
  double jitSeconds = 6;

  @Option(names = "--once", description = "With --routing: do not measure a miss again.")
  boolean once;

  boolean wants(Measure measure) {
    return measures.isEmpty() || measures.contains(measure);
  }

  boolean wantsOnly(Measure measure) {
    return Set.copyOf(measures).equals(Set.of(measure));
  }
}
