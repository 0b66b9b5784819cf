package io.connex.benchmark;

import io.connex.it.support.DataFolder;
import io.connex.it.support.Sql;
import io.connex.it.support.TrinoDatabase;
import io.connex.it.support.Vendor;
import io.connex.it.support.Workload;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;

/** The entry point. Exits with 1 on a wrong answer or a failure, and with 2 on a wrong option. */
public final class Benchmark {
  static final String FOLDER_PROPERTY = "connex.benchmark.folder";

  /** Where generated data and results go. */
  static final Path FOLDER = Path.of(System.getProperty(FOLDER_PROPERTY, "target/benchmark"));

  private interface Mode {
    boolean run(UrlDatabase server) throws IOException, SQLException;
  }

  private final Options options;
  private final PrintWriter out;

  private Benchmark(Options options, PrintWriter out) {
    this.options = options;
    this.out = out;
  }

  public static void main(String[] args) {
    System.exit(run(args));
  }

  private static int run(String[] args) {
    Options options = new Options();
    CommandLine command = new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true);
    try {
      if (CommandLine.printHelpIfRequested(command.parseArgs(args))) {
        return 0;
      }
      options.validate();
      return new Benchmark(options, command.getOut()).run() ? 0 : 1;
    } catch (CommandLine.ParameterException | IllegalArgumentException e) {
      System.err.println("benchmark: " + e.getMessage());
      return 2;
    } catch (NoSuchFileException e) {
      System.err.println("benchmark: " + e.getFile() + " does not exist");
      return 2;
    } catch (IOException | SQLException e) {
      System.err.println("benchmark: " + e.getMessage());
      return 1;
    }
  }

  private boolean run() throws IOException, SQLException {
    Mode mode = mode();
    if (options.trino) {
      try (TrinoDatabase cluster = TrinoDatabase.createForTiming()) {
        return runOn(new UrlDatabase(Vendor.TRINO, cluster.url()), mode);
      }
    }
    if (options.url != null) {
      return runOn(UrlDatabase.postgres(options.url), mode);
    }
    try (TunedPostgres server = new TunedPostgres(options.postgresArchive)) {
      return runOn(UrlDatabase.postgres(server.url()), mode);
    }
  }

  /** Selects the queries, so that a wrong name is reported before a server starts. */
  private Mode mode() throws IOException {
    if (options.routing.chosen) {
      return new RoutingBenchmark(options, out)::run;
    }
    List<Workload.Entry> queries = Selection.select(workload(), options.queries);
    return server -> measure(server, queries);
  }

  private boolean runOn(UrlDatabase server, Mode mode) throws IOException, SQLException {
    try (Connection connection = server.plain()) {
      out.printf(
          "%s, Java %s, %d cores, limit %d s%n",
          options.trino
              ? "Trino with two workers"
              : "PostgreSQL " + Sql.value(connection, "SHOW server_version"),
          Runtime.version(),
          Runtime.getRuntime().availableProcessors(),
          options.limitSeconds);
    }
    return mode.run(server);
  }

  private boolean measure(UrlDatabase server, List<Workload.Entry> queries)
      throws IOException, SQLException {
    if (options.overhead) {
      new Overhead(server, options.runs, options.statements).report(out);
      return true;
    }
    if (options.delay) {
      return new Streaming(server, options.jvmOptions, out).delay(options.scale());
    }
    if (options.stream != null) {
      if (!options.noLoad) {
        data().loadInto(server);
      }
      return new Streaming(server, options.jvmOptions, out).stream(options.stream);
    }
    List<Contender> contenders = options.chosenContenders();
    DataFolder data = data();
    if (!options.noLoad && contenders.stream().anyMatch(Contender::usesServer)) {
      data.loadInto(server);
    }
    List<WorkerProcess> workers = new ArrayList<>();
    try {
      for (Contender contender : contenders) {
        Worker.Setup setup =
            new Worker.Setup(contender, server.url(), data.path().toString(), options.limitSeconds);
        WorkerProcess worker = new WorkerProcess(setup, options.jvmOptions);
        workers.add(worker);
        worker.start();
      }
      return race(queries, workers, new Report(out, contenders));
    } finally {
      workers.forEach(WorkerProcess::close);
    }
  }

  private boolean race(List<Workload.Entry> queries, List<WorkerProcess> workers, Report report)
      throws IOException {
    Race race = new Race(options.runs, options.warmUpSeconds * 1e3, options.patienceSeconds * 1e3);
    Files.createDirectories(options.output().toAbsolutePath().getParent());
    List<QueryResult> results = new ArrayList<>();
    for (Workload.Entry query : queries) {
      QueryResult result = race.measure(query, workers);
      results.add(result);
      report.add(result);
      // After each query, so that an interrupted run keeps what it measured.
      Files.writeString(options.output(), Tsv.of(results));
    }
    report.summarize();
    Files.writeString(
        options.output().resolveSibling("chart.svg"),
        Chart.draw(results, options.chosenContenders()));
    return results.stream().noneMatch(QueryResult::hasFault);
  }

  private List<Workload.Entry> workload() throws IOException {
    if (options.tpch) {
      return Tpch.queries(options.scale());
    }
    Path given = options.workload;
    return (given == null ? SkewedData.workload(options.trino) : new Workload(given)).queries();
  }

  private DataFolder data() throws IOException {
    if (options.data != null) {
      return new DataFolder(options.data);
    }
    return options.tpch
        ? Tpch.data(options.scale())
        : SkewedData.write(options.scale(), FOLDER.resolve("skewed"));
  }
}
