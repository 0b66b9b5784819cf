package io.connex.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Command;
import io.connex.it.support.Command.Result;
import io.connex.it.support.Jvm;
import io.connex.it.support.Query;
import io.connex.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** connex.jar, copied away from the project. */
class ShellJarIT {
  private static final String PASSWORD = "hunter2";

  @TempDir private Path folder;

  @BeforeEach
  void copyJar() throws IOException {
    Files.copy(Jars.SHELL, folder.resolve("connex.jar"));
  }

  @Test
  void theDemoAgreesWithH2OnEachQuery() throws Exception {
    Result result = shell("demo");
    assertThat(result.err()).isEmpty();
    assertThat(result.exitCode()).isZero();
    assertThat(result.out().lines().filter("route: memory"::equals)).hasSize(3);
    assertThat(result.out().lines().filter(line -> line.startsWith("The answers agree")))
        .hasSize(3);
  }

  @Test
  void printsPostgresqlsAnswer() throws Exception {
    try (TestDatabase database = Sales.create();
        Connection plain = database.plain()) {
      StringBuilder expected = new StringBuilder("city,pairs,total\n");
      for (List<String> row : Query.of(Sales.QUERY).run(plain).texts()) {
        expected.append(String.join(",", row)).append('\n');
      }
      String url = database.url() + "&connex.route=memory";
      assertThat(shell(url, "--format", "csv", "-c", Sales.QUERY))
          .isEqualTo(new Result(0, expected.toString(), ""));
    }
  }

  @Test
  void eachFailureIsOneLineWithoutThePassword() throws Exception {
    try (TestDatabase database = Sales.create()) {
      String server = database.url().substring(0, database.url().indexOf('?'));
      assertFails("does not exist", server, "--user", "nobody", "--password", PASSWORD);
      assertFails("42703", database.url(), "-c", "SELECT SUM(typo) FROM sale a, sale b");
    }
    assertFails("Malformed URL", "jdbc:postgresql://127.0.0.1?password=" + PASSWORD);
    assertFails("No JDBC driver", "jdbc:mysql://ann:" + PASSWORD + "@127.0.0.1/shop");
    assertFails("did you mean connex.route", "jdbc:h2:mem:;connex.root=x;password=" + PASSWORD);
  }

  @Test
  void takesAFurtherDriver() throws Exception {
    String jar = Jars.dependencies("sqlite-jdbc-").get(0).toString();
    String script =
        "CREATE TABLE t (k INTEGER); INSERT INTO t VALUES (1), (1); \\route memory\n"
            + "SELECT COUNT(*) n FROM t a JOIN t b ON a.k = b.k";
    assertThat(shell("jdbc:sqlite::memory:", "--driver", jar, "--format=csv", "-c", script))
        .isEqualTo(new Result(0, "n\n4\n", ""));
  }

  @Test
  void isSilentWhenTheReaderOfAPipeLeaves() throws Exception {
    String pipeline =
        "\"$0\" -jar connex.jar jdbc:h2:mem: --format csv"
            + " -c 'SELECT x FROM SYSTEM_RANGE(1, 500000)' | head -1";
    assertThat(Command.run(folder, "sh", "-c", pipeline, Jvm.JAVA))
        .isEqualTo(new Result(0, "X\n", ""));
  }

  @Test
  void carriesTheNotices() throws IOException {
    assertThat(Jars.filesIn(Jars.SHELL))
        .contains(
            "META-INF/THIRD-PARTY.txt",
            "META-INF/LICENSE",
            "META-INF/LICENSE.txt",
            "META-INF/licenses/Apache-2.0.txt",
            "META-INF/licenses/JLine.txt",
            "META-INF/licenses/MPL-2.0.txt");
  }

  private void assertFails(String cause, String... arguments) throws Exception {
    Result result = shell(arguments);
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).matches("connex: .*\n(  .*\n *\\^\n)?");
    assertThat(result.err()).contains(cause).doesNotContain(PASSWORD);
  }

  private Result shell(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Jvm.JAVA, "-jar", "connex.jar"));
    command.addAll(List.of(arguments));
    return Command.run(folder, command);
  }
}
