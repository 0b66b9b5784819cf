package io.connex.shell;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  private static final String URL = "jdbc:h2:mem:";

  private record Run(int exitCode, String out, String err) {}

  @TempDir private Path folder;
  private String input = "";

  @Test
  void aTableAlignsAndEscapes() {
    String sql =
        "SELECT * FROM (VALUES ('日本語', 1, 'a' || CHAR(27) || CHAR(10)), ('x', NULL, ''))"
            + " v (name, n, t)";
    String table =
        """
        NAME   |    N | T
        -------+------+--------
        日本語 |    1 | a\\x1B\\n
        x      | NULL |\s
        (2 rows)
        """;
    assertThat(run(URL, "-c", sql)).isEqualTo(new Run(0, table, ""));
  }

  @Test
  void aLongTableIsPrintedWhole() {
    Run run = run(URL, "-c", "SELECT x FROM SYSTEM_RANGE(1, 2500)");
    assertThat(run.out().lines()).hasSize(2_503).endsWith("2500", "(2500 rows)");
  }

  @Test
  void csvTellsNullFromEmptyAndQuotesWhatItMust() {
    String sql = "SELECT NULL a, '' b, 'x,\"y\"' c, -1 d, CAST(1000 AS DECFLOAT) e";
    assertThat(run(URL, "--format", "csv", "-c", sql))
        .isEqualTo(new Run(0, "A,B,C,D,E\n,\"\",\"x,\"\"y\"\"\",-1,1000\n", ""));
  }

  @Test
  void csvGuardsFormulasUnlessToldNotTo() {
    String sql = "SELECT '=1+1' \"@a\", ' +cmd' b, '-5' c";
    Run guarded = run(URL, "--format", "csv", "-c", sql);
    assertThat(guarded.out()).isEqualTo("'@a,B,C\n'=1+1,' +cmd,-5\n");
    assertThat(guarded.err().lines()).singleElement().asString().contains("--exact");
    assertThat(run(URL, "--format", "csv", "--exact", "-c", sql))
        .isEqualTo(new Run(0, "@a,B,C\n=1+1, +cmd,-5\n", ""));
  }

  @Test
  void commandsAndFilesRunInTheOrderGiven() throws IOException {
    String file = Files.writeString(folder.resolve("a.sql"), "SELECT 2 n").toString();
    Run run = run(URL, "--format=csv", "-c", "SELECT 1 n", "-f", file, "-c", "SELECT 3 n");
    assertThat(run.out()).isEqualTo("N\n1\nN\n2\nN\n3\n");
  }

  @Test
  void readsStandardInputWhenGivenNoSql() {
    input = "CREATE TABLE t (n INT); INSERT INTO t VALUES (1), (2)";
    assertThat(run("jdbc:connex:h2:mem:")).isEqualTo(new Run(0, "OK\nOK, 2 rows\n", ""));
  }

  @Test
  void stopsAtTheFirstErrorAndNamesItsLine() {
    Run run = run(URL, "--format=csv", "-c", "SELECT 1 n;\nSELECT * FROM missing;\nSELECT 3");
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("N\n1\n");
    assertThat(run.err().lines()).singleElement().asString().contains("-c:2:", "\"MISSING\"");
  }

  @Test
  void anUnreadableScriptStopsTheRunBeforeItStarts() {
    Run run = run(URL, "-c", "SELECT 1", "-f", "missing.sql");
    assertThat(run).isEqualTo(new Run(1, "", "connex: cannot read missing.sql: no such file\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "h2:mem:;password=hunter2, must start with jdbc:",
    "jdbc:h2:mem: --pasword=hunter2, unknown option --pasword",
    "jdbc:h2:mem: -phunter2, unknown option -p",
    "jdbc:h2:mem: hunter2, too many arguments",
    "jdbc:h2:mem: -c --password=hunter2, Expected parameter",
    "--format jdbc:h2:mem:;password=hunter2, --format",
    "jdbc:h2:mem: --encoding klingon, --encoding",
    "demo --format csv, takes no options"
  })
  void misuseIsOneLineWithoutThePassword(String arguments, String advice) {
    Run run = run(arguments.split(" "));
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err().lines()).singleElement().asString().contains(advice);
    assertThat(run.err()).doesNotContain("hunter2");
  }

  @Test
  void noArgumentsShowTheHelp() {
    assertThat(run().out()).contains("connex demo", "--format");
  }

  private Run run(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new ByteArrayInputStream(input.getBytes(UTF_8)), false, out, new PrintWriter(err));
    return new Run(Main.run(terminal, arguments), out.toString(), err.toString());
  }
}
