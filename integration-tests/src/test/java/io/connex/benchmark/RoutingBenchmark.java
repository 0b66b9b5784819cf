package io.connex.benchmark;

import io.connex.it.support.RowOrder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** The {@code --routing} mode: takes each query through the chosen measures. */
final class RoutingBenchmark {
  private interface Trial {
    List<Matchup> run() throws IOException, SQLException;
  }

  private final Options options;
  private final Suites suites;
  private final List<Suites.Query> queries;
  private final RoutingReport report;
  private final RoutingTsv tsv = new RoutingTsv();

  RoutingBenchmark(Options options, PrintWriter out) throws IOException {
    this.options = options;
    suites = new Suites(options);
    queries = suites.selected();
    report = new RoutingReport(out);
  }

  /** Returns false after a failure or a wrong answer. */
  boolean run(UrlDatabase server) throws IOException, SQLException {
    Path output = options.output();
    Files.createDirectories(output.toAbsolutePath().getParent());
    try (DelayingRelay relay = new DelayingRelay(server.url())) {
      List<UrlDatabase> databases = new ArrayList<>();
      for (Suites.Query query : queries) {
        databases.add(suites.load(query, server));
      }
      if (!options.routing.wantsOnly(Measure.JVM)) {
        JitWarmUp.run(server, relay, options.routing, fault -> report.fault("warm-up", fault));
      }
      for (int i = 0; i < queries.size(); i++) {
        Suites.Query query = queries.get(i);
        if (!options.routing.wantsOnly(Measure.PREPARED) || hasMixedValues(query)) {
          measure(query, databases.get(i), relay);
        }
        // After each query, so that an interrupted run keeps what it measured.
        Files.writeString(output, tsv.toString());
      }
    }
    report.summarize();
    return !report.hasFault();
  }

  private void measure(Suites.Query query, UrlDatabase database, DelayingRelay relay)
      throws IOException, SQLException {
    String name = query.entry().name();
    Endpoint endpoint =
        new Endpoint(relay.inFrontOf(database.url()), relay, fault -> report.fault(name, fault));
    Call call = new Call(query.entry().sql(), null, expectedOf(query, database));
    Timing plain;
    // This also reads the tables into the server's buffers, which no contender should pay for.
    try (Client client = endpoint.connect(Route.PLAIN, false)) {
      plain = client.run(call, NewJvm.QUICK_MILLIS);
    }
    boolean quick;
    try (WarmRuns runs = new WarmRuns(query, call, plain, endpoint, options)) {
      if (options.routing.wants(Measure.FIRST)) {
        record(() -> List.of(runs.first()));
      }
      for (Measure measure : List.of(Measure.SAME, Measure.LITERAL, Measure.DELAYED)) {
        if (!options.routing.wants(measure)) {
          continue;
        }
        if (runs.isSlowAtBest()) {
          report.note("Not repeated, since plain is best and takes over --slow", name);
        } else if (measure != Measure.SAME && !runs.takesLiteral()) {
          report.note("Without a place for a literal", name);
        } else {
          record(() -> List.of(runs.repeated(measure)));
        }
      }
      quick = plain.finished() || runs.plainFinishedWithin(NewJvm.QUICK_MILLIS);
    }
    if (options.routing.wants(Measure.PREPARED) && hasMixedValues(query)) {
      MixedValues values = new MixedValues(call, endpoint, options);
      for (int delay : List.of(0, WarmRuns.DELAY_MILLIS)) {
        record(() -> values.measure(false, delay));
        record(() -> values.measure(true, delay));
      }
    }
    if (options.routing.wants(Measure.JVM) && quick) {
      record(() -> List.of(new NewJvm(endpoint, options).measure(query, call)));
    }
  }

  private static boolean hasMixedValues(Suites.Query query) {
    return query.suite() == Suite.FIELD && query.entry().name().equals(MixedValues.QUERY);
  }

  private ExpectedAnswer expectedOf(Suites.Query query, UrlDatabase database)
      throws IOException, SQLException {
    Rows rows = KeptAnswers.of(query.entry(), database);
    if (rows == null) {
      report.note("Unchecked, since plain gave no answer", query.entry().name());
    }
    // As in the applications that they follow, the field cases' ORDER BY may leave ties.
    boolean ordered = query.suite() != Suite.FIELD && new RowOrder(query.entry().sql()).isOrdered();
    return new ExpectedAnswer(rows, ordered);
  }

  /** Runs a trial, and once more if it misses a bound. Then the better attempt counts. */
  private void record(Trial trial) throws IOException, SQLException {
    List<Matchup> first = trial.run();
    first.forEach(matchup -> tsv.add(matchup, 1));
    if (options.routing.once || first.stream().allMatch(m -> Target.worstShare(m) <= 1)) {
      first.forEach(matchup -> report.add(matchup, false));
      return;
    }
    List<Matchup> second = trial.run();
    for (int i = 0; i < first.size(); i++) {
      tsv.add(second.get(i), 2);
      double share = Target.worstShare(first.get(i));
      boolean better = share > 1 && Target.worstShare(second.get(i)) < share;
      report.add((better ? second : first).get(i), share > 1);
    }
  }
}
