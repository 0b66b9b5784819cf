package io.connex.source.trino;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A query's plan from EXPLAIN, with all its views written out.
 *
 * @param steps the first gives the result
 * @param calls the names of the functions in it, and some other words before a parenthesis
 */
record TrinoPlan(List<Step> steps, Set<String> calls) {
  /** In JSON, unlike the plain format, no string of the user's can pass for a part of the plan. */
  private static final Pattern PART =
      Pattern.compile(
          "\"name\"\\s*:\\s*\"(\\w+)\",\\s*\"descriptor\""
              + "|\"outputRowCount\"\\s*:\\s*\"?([\\d.E+-]+|NaN)");

  /** A name that needs quotes has them escaped. */
  private static final Pattern CALL = Pattern.compile("(?<![\\w$.])([\\w$.\\\\\"]++)\\(");

  /**
   * One operator. Rows are NaN where Trino has no estimate.
   *
   * @param rows before any filter that is fused with it
   */
  record Step(String name, double rows) {
    boolean isScan() {
      return name.contains("Scan");
    }

    boolean isJoin() {
      return name.endsWith("Join");
    }
  }

  static TrinoPlan parse(String json) {
    List<Step> steps = new ArrayList<>();
    boolean awaitsRows = false;
    for (Matcher part = PART.matcher(json); part.find(); ) {
      if (part.group(1) != null) {
        steps.add(new Step(part.group(1), Double.NaN));
      } else if (awaitsRows) {
        String name = steps.remove(steps.size() - 1).name();
        steps.add(new Step(name, Double.parseDouble(part.group(2))));
      }
      awaitsRows = part.group(1) != null;
    }
    Set<String> calls = new TreeSet<>();
    CALL.matcher(json)
        .results()
        .forEach(call -> calls.add(call.group(1).replaceAll("[\\\\\"]", "")));
    return new TrinoPlan(steps, calls);
  }

  /** Whether it reads a table and does nothing else. */
  boolean onlyScans() {
    return steps.stream()
        .allMatch(step -> step.name().matches("Output|RemoteSource|TableScan|ScanProject"));
  }

  List<Step> stepsThat(Predicate<Step> test) {
    return steps.stream().filter(test).toList();
  }
}
