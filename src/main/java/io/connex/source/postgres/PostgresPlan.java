package io.connex.source.postgres;

import io.connex.algebra.Declined;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The cost, rows and shape of a plan, read from the lines of EXPLAIN. */
record PostgresPlan(double cost, double rows, List<String> lines) {
  private static final Pattern TOP_NODE =
      Pattern.compile("\\.\\.([\\d.]+) rows=(\\d+) width=\\d+\\)$");

  private static final String SCAN = "Scan(?: Backward)?(?: using \\w+)? on (\\w+) ";
  private static final Pattern ANY_SCAN = Pattern.compile("(?<!Bitmap Index )" + SCAN);

  private static final Pattern SUMMED_SCAN =
      Pattern.compile(
          "Partial \\w*Aggregate .*\\n +Group Key: [\\w.]+\\n"
              + "(?: +(?:Planned Partitions:|-> +Sort |Sort Key:).*\\n)*"
              + " +-> [A-Za-z ]+"
              + SCAN);

  static PostgresPlan of(List<String> lines) {
    Matcher node = TOP_NODE.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (!node.find()) {
      throw new Declined("EXPLAIN gives no estimate that Connex can read");
    }
    return new PostgresPlan(
        Double.parseDouble(node.group(1)), Double.parseDouble(node.group(2)), lines);
  }

  /** The tables that are read once, and summed by one column before they meet any other. */
  Set<String> tablesSummedFirst() {
    String text = String.join("\n", lines);
    if (!text.contains("Partial ")) {
      return Set.of();
    }
    List<String> scanned = tablesIn(ANY_SCAN, text);
    return tablesIn(SUMMED_SCAN, text).stream()
        .filter(table -> Collections.frequency(scanned, table) == 1)
        .collect(Collectors.toSet());
  }

  private static List<String> tablesIn(Pattern nodes, String text) {
    return nodes.matcher(text).results().map(node -> node.group(1)).toList();
  }
}
