package io.connex.shell.run;

import io.connex.route.explain.Inspector;
import io.connex.shell.console.DisplayText;
import io.connex.shell.console.ShellException;
import io.connex.shell.explain.Answer;
import io.connex.shell.explain.Comparison;
import io.connex.shell.explain.Ordering;
import io.connex.shell.explain.PlanPicture;
import io.connex.shell.format.Output;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Carries out {@code \plan} and {@code \compare}. */
record Insight(Link link, StatementRunner runner, Output output, int maxRuns) {
  private static final long NANOS_FOR_RUNS = TimeUnit.SECONDS.toNanos(2);
  private static final String NATIVE = "native";
  private static final String CLOCK = "now|(current_|local)time(stamp)?|\\w+_timestamp";

  private record Timed(Answer answer, long nanos) {}

  void printPlan(String sql) throws SQLException, ShellException, IOException {
    Inspector.Plan plan = planOf(sql, "draw");
    output.printLine("route: " + plan.verdict().route());
    output.printLine("reason: " + plan.verdict().reason());
    for (String line : plan.lines()) {
      output.printLine(line);
    }
    for (String warning : plan.warnings()) {
      output.printLine(warning);
    }
  }

  void drawPlan(String sql, Path file) throws SQLException, ShellException {
    String picture = PlanPicture.of(planOf(sql, "draw"));
    try {
      Files.writeString(file, picture);
    } catch (IOException e) {
      throw ShellException.cannot("write " + file, e);
    }
  }

  /** Only a query that has a plan runs, and so never one that could write, let alone twice. */
  void compare(String sql) throws SQLException, ShellException, IOException {
    if (link.inspector.asksProvenance(sql)) {
      throw new ShellException("nothing to compare, as only Connex has the provenance functions");
    }
    String chosen = planOf(sql, "compare").verdict().route();
    Timed ours = time(sql, chosen.equals(NATIVE) ? "memory" : chosen);
    Timed theirs = time(sql, NATIVE);
    Ordering order = Ordering.of(link.tokens(sql), theirs.answer().columns());
    Comparison.Finding finding = Comparison.of(ours.answer(), theirs.answer(), order);
    if (!finding.agrees()) {
      boolean readsClock = link.tokens(sql).stream().anyMatch(token -> token.key().matches(CLOCK));
      throw new ShellException(finding.text() + (readsClock ? "; the query reads the clock" : ""));
    }
    double ratio = (double) theirs.nanos() / ours.nanos();
    output.printLine(finding.text());
    output.printLine(
        String.format(
            Locale.ROOT,
            "%s was %,.1f times as fast.",
            ratio >= 1 ? "Connex" : "The database",
            Math.max(ratio, 1 / ratio)));
  }

  private Timed time(String sql, String route) throws SQLException, IOException {
    String before = link.inspector.route();
    link.inspector.setRoute(route);
    try {
      List<Answer> answers = new ArrayList<>();
      long nanos = Long.MAX_VALUE;
      long start = System.nanoTime();
      do {
        StatementRunner.Run run =
            runner.run(link, sql, false, rows -> answers.add(Answer.of(rows)));
        nanos = Math.min(nanos, run.nanos());
      } while (answers.size() < maxRuns && System.nanoTime() - start < NANOS_FOR_RUNS);
      output.printLine("%-9s%10s".formatted(route, DisplayText.duration(nanos)));
      return new Timed(answers.get(0), nanos);
    } finally {
      link.inspector.setRoute(before);
    }
  }

  private Inspector.Plan planOf(String sql, String purpose) throws SQLException, ShellException {
    try {
      return link.inspector.plan(sql);
    } catch (SQLException e) {
      if ("0A000".equals(e.getSQLState())) {
        throw new ShellException(
            "nothing to " + purpose + ", as only the database can run this: " + e.getMessage(), e);
      }
      throw e;
    }
  }
}
