package io.connex.benchmark;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Prints a line for each matchup as it ends, and at last how each bound was kept. */
final class RoutingReport {
  private static final String LINE = "%-32s %-9s %8s %6s %9s %9s %9s  %s";
  private static final double TPCH_MEAN = 1.05;

  /** A tenth less speed. */
  private static final double WORKLOAD_MEAN = 1.11;

  private final PrintWriter out;
  private final List<Matchup> matchups = new ArrayList<>();
  private final Map<String, Set<String>> notes = new LinkedHashMap<>();
  private final Set<String> faults = new LinkedHashSet<>();
  private int missedAtFirst;

  RoutingReport(PrintWriter out) {
    this.out = out;
  }

  void add(Matchup matchup, boolean measuredAgain) {
    if (matchups.isEmpty()) {
      line("query", "measure", "auto ms", "trips", "plain", "memory", "pushdown", "");
    }
    matchups.add(matchup);
    missedAtFirst += measuredAgain ? 1 : 0;
    line(
        matchup.name,
        matchup.measure,
        cell(matchup, Route.AUTO),
        matchup.median(Route.AUTO).filter(Timing::finished).map(t -> "" + t.trips()).orElse(""),
        cell(matchup, Route.PLAIN),
        cell(matchup, Route.MEMORY),
        cell(matchup, Route.PUSHDOWN),
        Target.worstShare(matchup) > 1
            ? "MISS"
            : measuredAgain ? "kept at the second attempt" : "");
  }

  private void line(Object... cells) {
    out.printf("%s%n", LINE.formatted(cells).stripTrailing());
  }

  private static String cell(Matchup matchup, Route route) {
    List<Timing> runs = matchup.runs().getOrDefault(route, List.of());
    return matchup
        .median(route)
        .or(() -> runs.stream().filter(run -> !run.status().isTimed()).findFirst())
        .map(Timing::toString)
        .orElse("");
  }

  void note(String what, String query) {
    notes.computeIfAbsent(what, unused -> new LinkedHashSet<>()).add(query);
  }

  void fault(String query, String what) {
    if (faults.add(query + ": " + what)) {
      out.printf("%s: %s%n", query, what);
    }
  }

  boolean hasFault() {
    return !faults.isEmpty();
  }

  void summarize() {
    for (Target target : Target.ALL) {
      summarize(target);
    }
    out.println();
    mean(
        "First runs on TPC-H, against plain",
        TPCH_MEAN,
        standings(Target.FIRST_AGAINST_PLAIN).filter(s -> s.matchup().suite == Suite.TPCH));
    mean(
        "Same text on the workload, against the best route where that is Connex's",
        WORKLOAD_MEAN,
        standings(Target.SAME_TEXT)
            .filter(s -> s.matchup().suite == Suite.WORKLOAD && s.rival() != Route.PLAIN));
    out.printf("Measured again after a miss: %d of %d%n", missedAtFirst, matchups.size());
    notes.forEach((what, queries) -> out.printf("%s: %s%n", what, String.join(", ", queries)));
    out.printf("Failures and wrong answers: %d%n", faults.size());
    faults.forEach(fault -> out.printf("  %s%n", fault));
  }

  private Stream<Target.Standing> standings(Target target) {
    return matchups.stream().flatMap(matchup -> target.standing(matchup).stream());
  }

  private void summarize(Target target) {
    List<Target.Standing> all =
        standings(target).sorted(Comparator.comparingDouble(s -> -s.share())).toList();
    if (all.isEmpty()) {
      return;
    }
    List<String> misses =
        all.stream()
            .filter(Target.Standing::misses)
            .map(s -> "%s (%s x)".formatted(s.matchup().name, Report.number(s.ratio())))
            .toList();
    out.printf(
        "%n%s: at most %s. Kept by %d of %d.%n",
        target.text(), target.bound(), all.size() - misses.size(), all.size());
    Target.Standing worst = all.get(0);
    out.printf(
        "  Worst: %s, %s ms where %s takes %s and %s are allowed%n",
        worst.matchup().name,
        worst.auto(),
        worst.rival(),
        worst.rivals(),
        Report.number(worst.allowedMillis()));
    List<Long> trips =
        all.stream()
            .map(Target.Standing::auto)
            .filter(Timing::finished)
            .map(Timing::trips)
            .sorted()
            .toList();
    if (!trips.isEmpty()) {
      out.printf(
          "  Round trips: least %d, median %d, most %d%n",
          trips.get(0), trips.get(trips.size() / 2), trips.get(trips.size() - 1));
    }
    if (!misses.isEmpty()) {
      out.printf("  Missed by: %s%n", String.join(", ", misses));
    }
  }

  private void mean(String text, double bound, Stream<Target.Standing> standings) {
    List<Double> ratios = standings.map(Target.Standing::ratio).toList();
    if (!ratios.isEmpty()) {
      double mean = Averages.geometricMean(ratios);
      out.printf(
          Locale.ROOT,
          "%s: geometric mean at most %.2f. %s with %.3f over %d queries.%n",
          text,
          bound,
          mean <= bound ? "Kept" : "MISSED",
          mean,
          ratios.size());
    }
  }
}
