package io.connex.benchmark;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Every run of {@code --routing}, as tab-separated values. */
final class RoutingTsv {
  private final StringBuilder table =
      new StringBuilder("suite\tquery\tmeasure\tattempt\troute\tstatus\tms\tconnect_ms\ttrips\n");

  void add(Matchup matchup, int attempt) {
    for (Map.Entry<Route, List<Timing>> runs : matchup.runs().entrySet()) {
      for (Timing run : runs.getValue()) {
        List<Object> cells =
            List.of(
                matchup.suite,
                matchup.name,
                matchup.measure,
                attempt,
                runs.getKey(),
                run.status(),
                Report.number(run.millis()),
                matchup.measure == Measure.JVM ? Report.number(run.connectMillis()) : "",
                run.finished() ? run.trips() : "");
        table.append(cells.stream().map(String::valueOf).collect(Collectors.joining("\t")));
        table.append('\n');
      }
    }
  }

  @Override
  public String toString() {
    return table.toString();
  }
}
