package io.connex.benchmark;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;

/** Prints the results: a line for each query as it ends, and then the summaries. */
final class Report {
  private static final String ALL_QUERIES = "all";

  private final PrintWriter out;
  private final List<Contender> contenders;
  private final List<QueryResult> results = new ArrayList<>();

  Report(PrintWriter out, List<Contender> contenders) {
    this.out = out;
    this.contenders = contenders;
  }

  void add(QueryResult result) {
    if (results.isEmpty()) {
      heading("median, ms");
    }
    results.add(result);
    Measurement cold = result.measurements().get(Contender.COLD);
    String route = cold == null ? "" : cold.route();
    String width = cold == null || cold.width().isEmpty() ? "" : ", width " + cold.width();
    row(result.name(), contender -> time(result, contender), route + width);
  }

  void summarize() {
    for (Contender baseline : List.of(Contender.POSTGRES, Contender.TRINO, Contender.DUCKDB)) {
      if (contenders.contains(baseline) && contenders.size() > 1) {
        speeds(baseline);
      }
    }
    heading("peak memory, MB");
    row("resident", contender -> Long.toString(peak(contender).resident()), "");
    row("Java heap", contender -> Long.toString(peak(contender).heap()), "");
    out.println();
    Bound.ALL.forEach(this::bound);
    results.forEach(this::remarks);
    out.flush();
  }

  private static String time(QueryResult result, Contender contender) {
    Measurement measured = result.measurements().get(contender);
    return switch (measured.status()) {
      case FINISHED -> number(measured.median());
      case TIMED_OUT -> ">" + number(measured.median());
      case DECLINED -> "declined";
      case FAILED -> "failed";
      case WRONG -> "WRONG";
    };
  }

  private void speeds(Contender baseline) {
    heading("times faster than " + baseline);
    for (QueryResult result : results) {
      row(result.name(), c -> result.speed(c, baseline).map(Report::number).orElse("-"), "");
    }
    heading("geometric mean (queries)");
    List<String> groups = results.stream().map(QueryResult::group).distinct().toList();
    for (String group : groups.size() > 1 ? groups : List.<String>of()) {
      List<QueryResult> members = results.stream().filter(r -> r.group().equals(group)).toList();
      row(group, contender -> meanSpeed(members, contender, baseline), "");
    }
    row(ALL_QUERIES, contender -> meanSpeed(results, contender, baseline), "");
  }

  /** The count shows where a mean leaves out queries that one of the two did not answer. */
  private static String meanSpeed(List<QueryResult> queries, Contender own, Contender baseline) {
    List<Double> speeds = queries.stream().flatMap(q -> q.speed(own, baseline).stream()).toList();
    return speeds.isEmpty()
        ? "-"
        : number(Averages.geometricMean(speeds)) + " (" + speeds.size() + ")";
  }

  private PeakMemory.Use peak(Contender contender) {
    return results.stream()
        .map(result -> result.measurements().get(contender).memory())
        .reduce(PeakMemory.Use.NONE, PeakMemory.Use::max);
  }

  private void bound(Bound bound) {
    List<QueryResult> judged = results.stream().filter(bound::appliesTo).toList();
    List<String> over = judged.stream().filter(bound::isExceededBy).map(QueryResult::name).toList();
    if (!judged.isEmpty()) {
      out.printf(
          "%s within %s: %d of %d%s%n",
          bound.contender(),
          bound.text(),
          judged.size() - over.size(),
          judged.size(),
          over.isEmpty() ? "" : "; not " + String.join(", ", over));
    }
  }

  private void remarks(QueryResult result) {
    for (Map.Entry<Contender, Measurement> entry : result.measurements().entrySet()) {
      Measurement measured = entry.getValue();
      String subject = result.name() + ", " + entry.getKey() + ": ";
      boolean answered = measured.status() == Status.FINISHED && entry.getKey() != Contender.FLOOR;
      if (!measured.remark().isEmpty()) {
        out.println(subject + time(result, entry.getKey()) + ": " + measured.remark());
      } else if (answered && !measured.checked()) {
        out.println(subject + "unchecked: no expected file, and no other contender answered");
      }
    }
  }

  private void heading(String title) {
    out.println();
    row(title, Contender::toString, "");
  }

  private void row(String label, Function<Contender, String> cell, String note) {
    StringBuilder line = new StringBuilder("%-28s".formatted(label));
    contenders.forEach(contender -> line.append(" %11s".formatted(cell.apply(contender))));
    out.println((line + "  " + note).stripTrailing());
    out.flush();
  }

  /** About three significant digits, and never an exponent. */
  static String number(double value) {
    int decimals = value >= 100 ? 0 : value >= 10 ? 1 : value >= 0.1 ? 2 : 4;
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }
}
