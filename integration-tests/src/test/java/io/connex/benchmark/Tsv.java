package io.connex.benchmark;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Every measurement, as tab-separated values. */
final class Tsv {
  private Tsv() {}

  static String of(List<QueryResult> results) {
    StringBuilder table = new StringBuilder();
    table.append("group\tquery\tcontender\tstatus\tchecked\tmedian_ms\tresident_mb\theap_mb");
    table.append("\troute\twidth\truns_ms\n");
    for (QueryResult result : results) {
      for (Map.Entry<Contender, Measurement> entry : result.measurements().entrySet()) {
        Measurement measured = entry.getValue();
        List<Object> cells =
            List.of(
                result.group(),
                result.name(),
                entry.getKey(),
                measured.status(),
                measured.checked(),
                result.millis(entry.getKey()).map(Report::number).orElse(""),
                measured.memory().resident(),
                measured.memory().heap(),
                measured.route(),
                measured.width(),
                measured.millis().stream().map(Report::number).collect(Collectors.joining(" ")));
        table.append(cells.stream().map(String::valueOf).collect(Collectors.joining("\t")));
        table.append('\n');
      }
    }
    return table.toString();
  }
}
