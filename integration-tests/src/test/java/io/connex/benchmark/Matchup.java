package io.connex.benchmark;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The timed runs of {@code auto} and its rivals, on one query in one measure. */
final class Matchup {
  final Measure measure;
  final Suite suite;
  final String name;
  private final Map<Route, List<Timing>> runs = new EnumMap<>(Route.class);

  Matchup(Measure measure, Suite suite, String name) {
    this.measure = measure;
    this.suite = suite;
    this.name = name;
  }

  void add(Route route, Timing timing) {
    runs.computeIfAbsent(route, unused -> new ArrayList<>()).add(timing);
  }

  Map<Route, List<Timing>> runs() {
    return Collections.unmodifiableMap(runs);
  }

  /** The median run; of two in the middle, the quicker. Empty unless all runs have a time. */
  Optional<Timing> median(Route route) {
    List<Timing> all = runs.getOrDefault(route, List.of());
    if (all.isEmpty() || !all.stream().allMatch(run -> run.status().isTimed())) {
      return Optional.empty();
    }
    List<Timing> sorted = all.stream().sorted(Comparator.comparingDouble(Timing::millis)).toList();
    return Optional.of(sorted.get((sorted.size() - 1) / 2));
  }

  /** The rival with the least time, where a stopped run counts as the time that it was given. */
  Optional<Route> best() {
    return runs.keySet().stream()
        .filter(route -> route != Route.AUTO && median(route).isPresent())
        .min(Comparator.comparingDouble(route -> median(route).orElseThrow().millis()));
  }
}
