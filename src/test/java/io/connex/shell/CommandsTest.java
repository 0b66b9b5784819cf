package io.connex.shell;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class CommandsTest extends ShellTestBase {
  private static final String TABLES =
      """
      CREATE TABLE shop (id INT PRIMARY KEY, rent DECIMAL(5, 2) DEFAULT 0 NOT NULL);
      CREATE TABLE sale (shop INT, "<b>&" VARCHAR(9));
      CREATE VIEW shops AS TABLE shop;
      CREATE SEQUENCE ticket;
      INSERT INTO shop VALUES (1, 10), (2, 20);
      INSERT INTO sale VALUES (1, 'a'), (1, 'b'), (2, 'a');
      """;
  private static final String QUERY =
      "SELECT \"<b>&\" k, SUM(rent) r FROM shop JOIN sale ON shop = id GROUP BY \"<b>&\" ORDER BY r";

  @Test
  void listsAndDescribesTables() {
    assertThat(script("\\dt s*p*").out()).isEqualTo("schema,name,kind\nPUBLIC,SHOP,table\n");
    assertThat(script("\\d").out()).contains("SALE,table", "SHOPS,view");
    assertThat(script("\\d public.shop").out())
        .contains("ID,integer,not null,\"\",\"primary key", "RENT,\"decimal(5,2)\",not null,0");
  }

  @Test
  void describesTheTableThatAQueryWouldRead() {
    String twins = "CREATE TABLE \"Twin\" (quoted INT); CREATE TABLE twin (folded INT);\n";
    assertThat(script(twins + "\\d Twin").out()).contains("FOLDED").doesNotContain("QUOTED");
    assertThat(script(twins + "\\d \"Twin\"").out()).contains("QUOTED").doesNotContain("FOLDED");
    assertThat(script("\\d information_schema.tables").out()).contains("TABLE_NAME");
  }

  @Test
  void theDemoJoinThatFansOutIsTakenAtOnce() {
    assertThat(
            run(
                    "--format=csv",
                    "-c",
                    "\\plan SELECT MAX(pairs) FROM (SELECT COUNT(*) pairs FROM branch b"
                        + " JOIN sale own ON own.person = b.person"
                        + " JOIN sale other ON other.product = own.product GROUP BY city) cities")
                .out())
        .startsWith("route: memory");
  }

  @Test
  void setsTheRouteAndSaysWhichWasTaken() {
    Run run = script("\\timing on\n\\route memory\n" + QUERY + ";\n\\route native\n" + QUERY);
    assertThat(run.out()).isEqualTo("K,R\nb,10.00\na,30.00\n".repeat(2));
    assertThat(run.err()).matches("route memory · width 1 · .* m?s\nroute native · .* m?s\n");
  }

  @Test
  void drawsThePlanOfTheLastQuery() {
    assertThat(script(QUERY + ";\n\\plan").out().lines())
        .contains("width: 1", "  {SALE.<b>&} covered by SALE, output")
        .anyMatch(line -> line.startsWith("warning: sum(SHOP.RENT)"));
  }

  @Test
  void namesStayTextInThePicture() throws Exception {
    Path file = folder.resolve("my plan.svg");
    assertThat(script("\\plan '" + file + "' " + QUERY)).isEqualTo(new Run(0, "", ""));
    Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    assertThat(svg.getElementsByTagName("b").getLength()).isZero();
    assertThat(svg.getDocumentElement().getTextContent()).contains("{SALE.<b>&}", "witness");
  }

  @Test
  void comparesBothWaysAndKeepsTheRoute() {
    Run run = script("\\compare " + QUERY + ";\n\\route");
    assertThat(run.out())
        .matches("(?s)(memory|pushdown) .*\nnative .*\nThe answers agree: 2 rows.\n.*");
    assertThat(run.err()).startsWith("The route is auto.\n");
  }

  @Test
  void sendsResultsToAFileAndIncludesScripts() throws IOException {
    Files.writeString(folder.resolve("a.sql"), "\\format table\r\n\\x\r\nSELECT 1 n, NULL mm");
    Run run = script("\\o ~/out.txt\n\\i ~/a.sql\n\\o\n\\format tsv\nSELECT 2 n;\n\\q\nSELECT 3");
    assertThat(run).isEqualTo(new Run(0, "N\n2\n", ""));
    assertThat(folder.resolve("out.txt")).hasContent("-[ row 1 ]-\nN  | 1\nMM | NULL\n(1 row)\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          \\compare DELETE FROM sale                                | nothing to compare
          \\compare SELECT MAX(NEXT VALUE FOR ticket) FROM shop, sale | volatile
          \\compare SELECT COUNT(*) FROM OLD TABLE (DELETE FROM sale) | nothing to compare
          \\compare SELECT connex_why() FROM shop                    | only Connex has
          \\compare SELECT LOCALTIME(9), COUNT(*) FROM shop, sale    | reads the clock
          \\plan SELECT SUM(typo) FROM shop, sale                   | "TYPO" not found
          \\plan a.png                                              | must end in .svg
          \\plan a.png SELECT COUNT(*) FROM shop, sale              | must end in .svg
          \\plan ~/no/a.svg SELECT COUNT(*) FROM shop, sale         | cannot write
          \\nope                                                    | unknown command \\nope
          \\route fast                                              | takes one of auto
          \\d nope                                                  | no table or view nope
          \\d "shop"                                                | no table or view "shop"
          \\i ~/loop.sql                                            | include itself
          DELETE FROM sale \\x                                      | has no semicolon
          """)
  void aCommandThatFailsSaysWhy(String command, String cause) throws IOException {
    Files.writeString(folder.resolve("loop.sql"), "\\i ~/loop.sql");
    Run run = script(command);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains(":1: ", cause);
  }

  private Run script(String text) {
    return run(URL, "--format=csv", "-c", TABLES, "-c", text);
  }
}
