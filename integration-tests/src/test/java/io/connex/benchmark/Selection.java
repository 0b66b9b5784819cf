package io.connex.benchmark;

import io.connex.it.support.Workload;
import java.util.List;

/** Picks queries by name, by prefix, or by the name of their file. */
final class Selection {
  private Selection() {}

  /** The matching queries in the workload's order, or all of them if there is no pattern. */
  static List<Workload.Entry> select(List<Workload.Entry> queries, List<String> patterns) {
    if (queries.isEmpty()) {
      throw new IllegalArgumentException("The workload has no query; each starts at '-- name: '");
    }
    for (String pattern : patterns) {
      if (queries.stream().noneMatch(query -> matches(query, pattern))) {
        throw new IllegalArgumentException("No query matches '" + pattern + "' among " + queries);
      }
    }
    return queries.stream()
        .filter(query -> patterns.isEmpty() || patterns.stream().anyMatch(p -> matches(query, p)))
        .toList();
  }

  private static boolean matches(Workload.Entry query, String pattern) {
    String name = query.name();
    if (!name.startsWith(pattern)) {
      return query.group().equals(pattern);
    }
    boolean splitsNumber =
        pattern.matches(".*\\d") && name.substring(pattern.length()).matches("\\d.*");
    return !splitsNumber;
  }
}
