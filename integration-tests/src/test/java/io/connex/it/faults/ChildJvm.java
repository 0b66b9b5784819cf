package io.connex.it.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Query;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs queries in a JVM with a heap of its own, which dies at the first OutOfMemoryError. */
public final class ChildJvm {
  private static final String MARK = "outcome: ";

  private ChildJvm() {}

  /** One line for each query: its rows, or {@code error} and the message. */
  static List<String> run(String heap, String url, String... queries)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heap, "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), ChildJvm.class.getName(), url));
    command.addAll(List.of(queries));
    Path log = Files.createTempFile("connex-child", ".log");
    Process child =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      boolean ended = child.waitFor(5, TimeUnit.MINUTES);
      String output = Files.readString(log, UTF_8);
      assertThat(ended && child.exitValue() == 0).as("a clean exit after:%n%s", output).isTrue();
      return output
          .lines()
          .filter(line -> line.startsWith(MARK))
          .map(line -> line.substring(MARK.length()))
          .toList();
    } finally {
      child.destroyForcibly();
      Files.delete(log);
    }
  }

  /** Takes a URL, then the queries. */
  public static void main(String[] arguments) throws SQLException {
    try (Connection connection = DriverManager.getConnection(arguments[0])) {
      for (int i = 1; i < arguments.length; i++) {
        System.out.println(MARK + outcome(connection, arguments[i]));
      }
    }
  }

  private static String outcome(Connection connection, String sql) {
    try {
      return Query.of(sql).run(connection).texts().toString().replace('\n', ' ');
    } catch (SQLException error) {
      return "error " + error.getMessage();
    }
  }
}
