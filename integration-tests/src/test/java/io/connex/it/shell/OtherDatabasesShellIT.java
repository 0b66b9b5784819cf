package io.connex.it.shell;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.shell.ShellTestBase;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The shell with the transactions and types of the databases other than PostgreSQL. */
class OtherDatabasesShellIT extends ShellTestBase {
  @ParameterizedTest
  @EnumSource(names = {"DUCKDB", "SQLITE", "MARIADB", "H2"})
  void saysWhenAScriptLeavesItsTransactionOpen(Vendor vendor) throws SQLException {
    try (TestDatabase database = vendor.createDatabase()) {
      String script = "CREATE TABLE t (n INT); BEGIN; INSERT INTO t VALUES (1); COMMIT";
      assertThat(type(database.url(), script).err()).isEmpty();
      assertThat(type(database.url(), "BEGIN; INSERT INTO t VALUES (2)").err())
          .isEqualTo("connex: notice: the open transaction was not committed\n");
      assertThat(type(database.url(), "SELECT n AS \"n\" FROM t"))
          .isEqualTo(new Run(0, "n\n1\n", ""));
    }
  }

  @Test
  void describesATableOfAnotherMariaDbDatabase() throws SQLException {
    try (TestDatabase database = Vendor.MARIADB.createDatabase()) {
      assertThat(type(database.url(), "\\d information_schema.engines").out())
          .contains("\nSUPPORT,");
    }
  }

  @Test
  void saysThatDuckDbRolledAFailedTransactionBack() {
    Run run =
        type(
            "jdbc:duckdb:",
            "CREATE TABLE t (n INT); BEGIN; INSERT INTO t VALUES (1); INSERT INTO t VALUES ('x')",
            "COMMIT",
            "SELECT n FROM t");
    assertThat(run.out()).isEqualTo("n\n");
    assertThat(run.err()).contains("Conversion Error", "it was rolled back");
  }

  @Test
  void printsDuckDbsSumsAsNumbers() {
    String query = "SELECT SUM(-1) s, 2::UBIGINT u, '101'::BIT b";
    assertThat(run("jdbc:duckdb:", "--format=json", "-c", query))
        .isEqualTo(new Run(0, "[\n{\"s\":-1,\"u\":2,\"b\":\"101\"}\n]\n", ""));
  }

  @Test
  void printsEachOfSqlitesValuesByItsOwnType() {
    String script =
        "CREATE TABLE t (a TEXT, b BLOB); INSERT INTO t VALUES ('x', x'00'), (x'ff', 'y');"
            + "SELECT * FROM t";
    assertThat(type("jdbc:sqlite::memory:", script))
        .isEqualTo(new Run(0, "a,b\nx,\\x00\n\\xff,y\n", ""));
  }

  @Test
  void printsMariaDbsBooleansAsNumbersAndNoneOfItsPasswords() throws SQLException {
    try (TestDatabase database = Vendor.MARIADB.createDatabase()) {
      Run run =
          type(
              database.url(),
              "CREATE TABLE t (b BOOLEAN); INSERT INTO t VALUES (FALSE), (7)",
              "\\format json\nSELECT b FROM t ORDER BY b",
              "CREATE USER ann IDENTIFED BY 'hunter2" + "x".repeat(80) + "'");
      assertThat(run.out()).isEqualTo("[\n{\"b\":0},\n{\"b\":7}\n]\n");
      assertThat(run.err()).contains("SQL syntax").doesNotContain("hunter2");
    }
  }
}
