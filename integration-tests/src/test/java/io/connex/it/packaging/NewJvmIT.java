package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Command;
import io.connex.it.support.Jvm;
import io.connex.it.support.TestDatabase;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a new JVM loads, on which thread and when, as its own log of classes tells. */
class NewJvmIT {
  private static final String SAMPLES = "io.connex.route.run.SampleQuery ";

  @TempDir private Path folder;

  @Test
  void keepsLoadingOffTheCallersThreadAndWarmsUpOnlyAfterAJoin() throws Exception {
    List<String> log;
    try (TestDatabase database = Sales.create()) {
      List<String> options =
          List.of("-XX:ActiveProcessorCount=2", "-Xlog:class+load:file=classes.log:tid");
      List<String> arguments = List.of(database.connexUrl("connex.route=auto"));
      assertThat(Command.run(folder, Jvm.command(options, Program.class, arguments)))
          .isEqualTo(new Command.Result(0, "500 72 ", ""));
      log = Files.readAllLines(folder.resolve("classes.log"));
    }
    int connected = lineOf(log, "$Connected ");
    String caller = log.get(connected).split("[ \\]]", 2)[0];
    List<String> byCaller =
        log.subList(connected, log.size()).stream()
            .filter(line -> line.split("[ \\]]", 2)[0].equals(caller))
            .toList();
    assertThat(byCaller)
        .noneMatch(line -> line.matches(".*(jsqlparser|connex.source.trino|javax.management.MB).*"))
        .filteredOn(line -> line.contains("] io.connex.") && !line.contains("$$Lambda"))
        .hasSizeLessThan(20);
    assertThat(lineOf(log, SAMPLES)).isGreaterThan(lineOf(log, "$BeforeJoin "));
    assertThat(log).anyMatch(line -> line.contains("io.connex.engine.Evaluator "));
    assertThat(byCaller).noneMatch(line -> line.contains(SAMPLES));
  }

  private static int lineOf(List<String> log, String name) {
    return log.indexOf(log.stream().filter(line -> line.contains(name)).findFirst().orElseThrow());
  }

  /** Its nested classes mark its steps in the log. */
  static final class Program {
    private static final class Connected {}

    private static final class BeforeJoin {}

    private Program() {}

    public static void main(String[] arguments) throws SQLException, InterruptedException {
      try (Connection connection = DriverManager.getConnection(arguments[0])) {
        await("connex-preload");
        new Connected();
        print(connection, "SELECT COUNT(*) FROM sale");
        await("connex-warmup");
        new BeforeJoin();
        print(
            connection,
            "SELECT COUNT(*) FROM sale a JOIN sale b USING (product) WHERE a.amount = 0.25");
        await("connex-warmup");
      }
    }

    private static void print(Connection connection, String sql) throws SQLException {
      try (ResultSet rows = connection.createStatement().executeQuery(sql)) {
        rows.next();
        System.out.print(rows.getInt(1) + " ");
      }
    }

    private static void await(String name) throws InterruptedException {
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (thread.getName().equals(name)) {
          thread.join();
        }
      }
    }
  }
}
