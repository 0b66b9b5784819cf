package io.connex.it.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.PostgresDatabase;
import io.connex.shell.ShellTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shell with PostgreSQL's logins, errors, notices and transactions. */
class PostgresShellIT extends ShellTestBase {
  private static final String PASSWORD = "p@ss:w/rd";
  private static final String WHO = "SELECT current_user u";
  private static final Run ANN = new Run(0, "u\nshell_ann\n", "");

  @AutoClose private static PostgresDatabase database;
  private static String server;

  @BeforeAll
  static void createUserWithPassword() throws SQLException, IOException {
    database = PostgresDatabase.create();
    server = "127.0.0.1:" + database.port() + "/" + database.name();
    database.createLogin("shell_ann", PASSWORD);
  }

  @Test
  void takesThePasswordFromTheUrl() {
    assertThat(csv("postgres://shell_ann:p%40ss:w%2Frd@" + server, WHO)).isEqualTo(ANN);
  }

  @Test
  void takesThePasswordFromTheEnvironment() {
    environment.put("PGUSER", "shell_ann");
    environment.put("PGPASSWORD", PASSWORD);
    assertThat(csv("jdbc:postgresql://" + server, WHO)).isEqualTo(ANN);
  }

  @Test
  void takesThePasswordFromPgpass() throws IOException {
    Files.writeString(folder.resolve(".pgpass"), "127.0.0.1:*:*:shell_ann:p@ss\\:w/rd\n");
    assertThat(csv("postgres://shell_ann@" + server, WHO)).isEqualTo(ANN);
  }

  @Test
  void saysWhereAPasswordCanComeFrom() {
    Run run = csv("postgres://shell_ann@" + server, WHO);
    assertThat(run.exitCode()).isEqualTo(1);
    assertThat(run.err()).contains("PGPASSWORD, ~/.pgpass");
  }

  @Test
  void marksThePositionOfAnError() {
    assertThat(csv(database.url(), "SELECT 1;\nSELECT '😀',\n\t'日', typo").err())
        .isEqualTo(
            """
            connex: -c:3: ERROR: column "typo" does not exist (SQLState 42703)
               '日', typo
                     ^
            """);
  }

  @Test
  void marksAnErrorThatFollowsAProvenanceFunction() {
    assertThat(csv(database.url(), "SELECT connex_witness(), typo, 1, 2 FROM pg_am").err())
        .endsWith("\n  SELECT connex_witness(), typo, 1, 2 FROM pg_am\n" + " ".repeat(27) + "^\n");
  }

  @Test
  void describesTheTableThatTheSearchPathFinds() {
    String tables =
        "CREATE SCHEMA one; CREATE SCHEMA two; CREATE SCHEMA \"TWO\";"
            + " CREATE TABLE one.k (in_one INT); CREATE TABLE two.k (in_two INT);"
            + " CREATE TABLE \"TWO\".k (in_upper INT); SET search_path = public, two;\n";
    assertThat(csv(database.url(), tables + "\\d k\n\\d TWO.k").out())
        .containsPattern("(?s)in_two.*in_two")
        .doesNotContain("in_one", "in_upper");
  }

  @Test
  void saysThatSetDoesNotChangeTheRoute() {
    assertThat(csv(database.url(), "SET connex.route = memory").err())
        .contains("notice", "\\route");
  }

  @Test
  void printsRowsBeforeTheDatabaseHasMadeThemAll() {
    Run run = csv(database.url(), "SELECT 1 / (5000 - n) q FROM generate_series(1, 9000) n");
    assertThat(run.out().lines()).hasSize(4_001);
    assertThat(run.err()).contains("division by zero");
  }

  @Test
  void aLargeResultNeitherEndsNorLeavesATransaction() {
    String large = "SELECT generate_series(1, 2000);";
    String script =
        ("CREATE TABLE t (n INT); BEGIN; INSERT INTO t VALUES (1);" + large + "ROLLBACK;")
            + (large + "INSERT INTO t VALUES (2); BEGIN; INSERT INTO t VALUES (3)");
    assertThat(csv(database.url(), script).err()).contains("was not committed");
    assertThat(csv(database.url(), "TABLE t").out()).isEqualTo("n\n2\n");
  }

  @Test
  void connectsToAnotherDatabaseOfTheServer() {
    assertThat(csv(database.url(), "\\c postgres\nSELECT current_database() d").out())
        .isEqualTo("d\npostgres\n");
  }

  @Test
  void saysThatTheCommitOfAFailedTransactionRolledItBack() {
    Run run =
        type(
            database.url(),
            "CREATE TABLE kept (n INT); BEGIN; INSERT INTO kept VALUES (1); COMMIT",
            "BEGIN; INSERT INTO kept VALUES (2); SELECT 1 / 0",
            "COMMIT",
            "TABLE kept");
    assertThat(run.out()).isEqualTo("n\n1\n");
    assertThat(run.err().lines()).hasSize(2).last().asString().contains("it was rolled back");
  }

  @Test
  void keepsAPasswordOutOfTheServersMessage() {
    Run run =
        type(
            database.url(),
            "ALTER ROLE nobody PASSWORD hunter2",
            "ALTER ROLE nobody SET PASSWORD 'hunter2''s'",
            "ALTER ROLE nobody $$hunter2$$");
    assertThat(run.err().lines()).hasSize(3).allMatch(line -> line.contains("syntax error"));
    assertThat(run.err()).doesNotContain("hunter2");
  }

  @Test
  void showsNoticesBeforeAnErrorAndFromLateRows() {
    String failing = "DO $$ BEGIN RAISE NOTICE 'early'; RAISE 'stop'; END $$";
    assertThat(csv(database.url(), failing).err()).containsSubsequence("notice: early", "stop");
    String late =
        "CREATE FUNCTION pg_temp.f(n INT) RETURNS INT LANGUAGE plpgsql AS"
            + " $$ BEGIN IF n = 2500 THEN RAISE NOTICE 'late'; END IF; RETURN n; END $$;"
            + "SELECT pg_temp.f(n) FROM generate_series(1, 3000) n";
    assertThat(csv(database.url(), late).err()).isEqualTo("connex: -c:1: notice: late\n");
  }

  @Test
  void followsTheVariablesOfLibpq() {
    environment.put("PGOPTIONS", "-c search_path=elsewhere");
    assertThat(csv(database.url(), "SHOW search_path").out()).endsWith("\nelsewhere\n");
    environment.put("PGSSLMODE", "require");
    assertThat(csv(database.url(), WHO).err()).contains("does not support SSL");
  }

  @Test
  void saysWhatToUseInsteadOfCopy() {
    assertThat(csv(database.url(), "COPY (SELECT 1) TO STDOUT").err())
        .contains("--format csv --exact");
  }

  @Test
  void bitsAreTextInJson() {
    assertThat(run(database.url(), "--format=json", "-c", "SELECT B'10' b, TRUE t").out())
        .contains("{\"b\":\"10\",\"t\":true}");
  }

  private Run csv(String url, String script) {
    return run(url, "--format=csv", "-c", script);
  }
}
