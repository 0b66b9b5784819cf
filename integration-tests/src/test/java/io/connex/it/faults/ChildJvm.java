package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Command;
import io.connex.it.support.Jvm;
import io.connex.it.support.Query;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/** Runs queries in a JVM with a heap of its own, which dies at the first OutOfMemoryError. */
public final class ChildJvm {
  private static final String MARK = "outcome: ";

  private ChildJvm() {}

  /** One line for each query: its rows, or {@code error} and the message. */
  static List<String> run(Path folder, String heap, String url, String... queries)
      throws IOException, InterruptedException {
    List<String> options = List.of("-Xmx" + heap, "-XX:+ExitOnOutOfMemoryError");
    List<String> arguments = Stream.concat(Stream.of(url), Stream.of(queries)).toList();
    Command.Result result = Command.run(folder, Jvm.command(options, ChildJvm.class, arguments));
    assertThat(result.exitCode()).as("%s", result).isZero();
    return result
        .out()
        .lines()
        .filter(line -> line.startsWith(MARK))
        .map(line -> line.substring(MARK.length()))
        .toList();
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
