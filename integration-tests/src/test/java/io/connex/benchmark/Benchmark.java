package io.connex.benchmark;

import io.connex.it.support.DataFolder;
import io.connex.it.support.Sql;
import io.connex.it.support.TrinoDatabase;
import io.connex.it.support.Vendor;
import io.connex.it.support.Workload;
import io.connex.it.tpch.TpchData;
import io.connex.it.tpch.TpchQueries;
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
    List<Workload.Entry> queries = Selection.select(workload(), options.queries);
    if (options.trino) {
      try (TrinoDatabase cluster = TrinoDatabase.createForTiming()) {
        return runOn(new UrlDatabase(Vendor.TRINO, cluster.url()), queries);
      }
    }
    if (options.url != null) {
      return runOn(UrlDatabase.postgres(options.url), queries);
    }
    try (TunedPostgres server = new TunedPostgres(options.postgresArchive)) {
      return runOn(UrlDatabase.postgres(server.url()), queries);
    }
  }

  private boolean runOn(UrlDatabase server, List<Workload.Entry> queries)
      throws IOException, SQLException {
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
    if (options.overhead) {
      new Overhead(server, options.runs, options.statements).report(out);
      return true;
    }
    if (options.delay) {
      return new Streaming(server, options.jvmOptions, out).delay(options.scale);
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
    Files.createDirectories(options.output.toAbsolutePath().getParent());
    List<QueryResult> results = new ArrayList<>();
    for (Workload.Entry query : queries) {
      QueryResult result = race.measure(query, workers);
      results.add(result);
      report.add(result);
      // After each query, so that an interrupted run keeps what it measured.
      Files.writeString(options.output, Tsv.of(results));
    }
    report.summarize();
    Files.writeString(
        options.output.resolveSibling("chart.svg"),
        Chart.draw(results, options.chosenContenders()));
    return results.stream().noneMatch(QueryResult::hasFault);
  }

  private List<Workload.Entry> workload() throws IOException {
    if (!options.tpch) {
      Path given = options.workload;
      return (given == null ? SkewedData.workload(options.trino) : new Workload(given)).queries();
    }
    List<Workload.Entry> queries = new ArrayList<>();
    for (int number = 1; number <= TpchQueries.COUNT; number++) {
      String name = "q" + number;
      queries.add(
          new Workload(tpchFolder()).entry("tpch", name, TpchQueries.text(number, options.scale)));
    }
    return queries;
  }

  private DataFolder data() throws IOException {
    if (options.data != null) {
      return new DataFolder(options.data);
    }
    if (!options.tpch) {
      return SkewedData.write(options.scale, FOLDER.resolve("skewed"));
    }
    // TPC-H takes long to generate, so a complete folder is used again.
    boolean complete = Files.exists(tpchFolder().resolve("indexes.sql"));
    return complete ? new DataFolder(tpchFolder()) : TpchData.write(options.scale, tpchFolder());
  }

  private Path tpchFolder() {
    return FOLDER.resolve("tpch-" + options.scale);
  }
}
