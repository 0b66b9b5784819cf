package io.connex.it.differential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts trials by a heading, and keeps the shortest under each. */
final class Groups {
  private static final int KEPT = 20;

  /** The trials under one heading. */
  record Group(String heading, int count, List<Trial> shortest) {}

  private final Map<String, Group> groups = new TreeMap<>();

  void add(String heading, Trial trial) {
    Group old = groups.getOrDefault(heading, new Group(heading, 0, List.of()));
    List<Trial> trials = new ArrayList<>(old.shortest());
    trials.add(trial);
    List<Trial> kept =
        trials.stream().sorted(Comparator.comparingInt(Trial::length)).limit(KEPT).toList();
    groups.put(heading, new Group(heading, old.count() + 1, kept));
  }

  int total() {
    return groups.values().stream().mapToInt(Group::count).sum();
  }

  List<Group> largestFirst() {
    return groups.values().stream()
        .sorted(Comparator.comparingInt(Group::count).reversed())
        .toList();
  }

  /** Each heading with its count and its shortest query. */
  String examples(String title) {
    StringBuilder text = new StringBuilder();
    for (Group group : largestFirst()) {
      Trial example = group.shortest().get(0);
      text.append(
          "%n%s, %d times: %s%n    seed %d: %s%n"
              .formatted(
                  title,
                  group.count(),
                  group.heading(),
                  example.generated().seed(),
                  example.statement()));
    }
    return text.toString();
  }
}
