package io.connex.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command line. */
@Command(
    name = "integration-tests/benchmark",
    description = "Times Connex beside its rivals, and checks every answer.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class Options {
  @Option(
      names = "--contenders",
      split = ",",
      paramLabel = "NAME",
      description = {
        "Any of ${COMPLETION-CANDIDATES}.",
        "Default: postgres,h2,duckdb,cold,warm,floor; with --tpch, postgres,cold."
      })
  List<Contender> contenders = new ArrayList<>();

  @Option(
      names = "--queries",
      split = ",",
      paramLabel = "NAME",
      description = "Names, prefixes or workload files: g1 is g1_path but not g10; g is both.")
  List<String> queries = new ArrayList<>();

  @Option(names = "--data", paramLabel = "DIR", description = "Data folder; needs --workload.")
  @Nullable Path data;

  @Option(names = "--workload", paramLabel = "DIR", description = "Folder of .sql files.")
  @Nullable Path workload;

  @Option(names = "--tpch", description = "Run the 22 TPC-H queries.")
  boolean tpch;

  @Option(names = "--trino", description = "Run on a Trino cluster, as trino,cold by default.")
  boolean trino;

  @Option(
      names = "--scale",
      paramLabel = "N",
      description = "Size of generated data. Default: 1, and 0.1 with --routing.")
  private @Nullable Double scale;

  @Option(names = "--overhead", description = "Time a point SELECT and an INSERT instead.")
  boolean overhead;

  @Option(names = "--delay", description = "Time the rows of a result as its table grows instead.")
  boolean delay;

  @Option(
      names = "--stream",
      paramLabel = "TABLE",
      description = "Read 20 million groups of paths in this table of src and dst instead.")
  @Nullable String stream;

  @Option(names = "--limit", paramLabel = "S", description = "Seconds for one run. Default: 20.")
  int limitSeconds = 20;

  @Option(names = "--runs", paramLabel = "N", description = "Most timed runs. Default: 9.")
  int runs = 9;

  @Option(names = "--warm-up", paramLabel = "S", description = "Untimed seconds. Default: 0.5.")
  double warmUpSeconds = 0.5;

  @Option(
      names = "--patience",
      paramLabel = "S",
      description = "Stop repeating a query after so many timed seconds. Default: 3.")
  double patienceSeconds = 3;

  @Option(
      names = "--statements",
      paramLabel = "N",
      description = "Statements in each run of --overhead. Default: 3000.")
  int statements = 3_000;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "A running PostgreSQL. The tables are created in it, and stay.")
  @Nullable String url;

  @Option(names = "--no-load", description = "The database at --url has the tables already.")
  boolean noLoad;

  @Option(
      names = "--postgres",
      paramLabel = "FILE",
      description = "Start the PostgreSQL in this .txz archive of bin, lib and share.")
  @Nullable Path postgresArchive;

  @Option(
      names = "--jvm",
      paramLabel = "OPTION",
      description = "An option for the contenders' JVMs, such as --jvm=-Xmx1g. Repeatable.")
  List<String> jvmOptions = new ArrayList<>();

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description =
          "Every measurement, as TSV. Default: target/benchmark/results.tsv or routing.tsv.")
  private @Nullable Path output;

  @Mixin RoutingOptions routing = new RoutingOptions();

  @Option(names = "--help", usageHelp = true, description = "Show this text.")
  boolean help;

  /** Throws an {@link IllegalArgumentException} that names the first mistake. */
  void validate() {
    require(scale() > 0 && limitSeconds > 0, "--scale and --limit must be positive");
    require(runs > 0 && statements > 0, "--runs and --statements must be positive");
    require(data == null || workload != null || stream != null, "--data needs --workload");
    require(stream == null || data != null || noLoad, "--stream needs --data or --no-load");
    require(!tpch || (data == null && workload == null), "--tpch has its own data and workload");
    require(
        postgresArchive == null || Files.isRegularFile(postgresArchive), "--postgres takes a file");
    require(
        !trino || (!tpch && !overhead && url == null),
        "--trino does not go with --tpch, --overhead or --url");
    require(
        !chosenContenders().contains(trino ? Contender.POSTGRES : Contender.TRINO),
        "--trino takes the contender trino in place of postgres");
    require(
        !routing.chosen || !(tpch || trino || overhead || delay || stream != null),
        "--routing does not go with another mode; for TPC-H alone, use --suites tpch");
    require(
        workload != null || !routing.suites.contains(Suite.WORKLOAD),
        "--suites workload needs --workload");
    require(!noLoad || url != null, "--no-load needs --url");
    require(url == null || url.startsWith("jdbc:postgresql:"), "--url takes jdbc:postgresql:...");
  }

  double scale() {
    return Objects.requireNonNullElse(scale, routing.chosen ? 0.1 : 1);
  }

  Path output() {
    return Objects.requireNonNullElse(
        output, Benchmark.FOLDER.resolve(routing.chosen ? "routing.tsv" : "results.tsv"));
  }

  List<Contender> chosenContenders() {
    if (!contenders.isEmpty()) {
      return contenders.stream().distinct().toList();
    }
    if (trino) {
      return List.of(Contender.TRINO, Contender.COLD);
    }
    return tpch
        ? List.of(Contender.POSTGRES, Contender.COLD)
        : List.of(
            Contender.POSTGRES,
            Contender.H2,
            Contender.DUCKDB,
            Contender.COLD,
            Contender.WARM,
            Contender.FLOOR);
  }

  private static void require(boolean condition, String mistake) {
    if (!condition) {
      throw new IllegalArgumentException(mistake);
    }
  }
}
