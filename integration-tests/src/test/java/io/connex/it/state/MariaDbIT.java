package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.state.TwoTables.total;
import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.connex.it.support.BusyWriter;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What only MariaDB and MySQL have: their collations, engines, locks and limits. */
@ParameterizedClass
@EnumSource(names = {"MARIADB", "MARIADB_MYSQL_DRIVER", "MYSQL"})
@Tag(EveryVendor.TAG)
class MariaDbIT {
  /** The finish reads a table too, so that two statements need one snapshot. */
  private static final String READS_TWICE =
      "SELECT SUM(a.v * b.w) - (SELECT MAX(w) FROM b) AS rest FROM a JOIN b ON a.k = b.k";

  private static final List<String> TEXTS =
      List.of(
          "",
          " ",
          "a",
          "A",
          "a ",
          "a\t",
          "a\0",
          "a\u00a0",
          "a \u00ad",
          " a",
          "\u00e4",
          "ae",
          "a\u0308",
          "\u00df",
          "ss",
          "s",
          "ch",
          "\u0131",
          "I",
          "\ufb01",
          "fi",
          "\ufdfa",
          "\u2000",
          "\u2020",
          "a\u2020",
          "\ud83d\ude00",
          "\ud83d\ude01",
          "\u00df".repeat(12),
          "\u00df".repeat(11) + "x",
          "\ufdfa".repeat(11) + "x",
          "\ufdfa".repeat(11) + "y");

  private static final List<String> COLLATIONS =
      List.of(
          "utf8mb4_general_ci",
          "utf8mb4_bin",
          "utf8mb4_unicode_ci",
          "utf8mb4_unicode_520_ci",
          "utf8mb4_czech_ci",
          "utf8mb4_turkish_ci",
          "utf8mb3_general_ci",
          "utf8mb3_bin",
          "latin1_swedish_ci",
          "latin1_german2_ci",
          "latin1_bin",
          "ascii_general_ci");
  private static final List<String> MARIADB_COLLATIONS =
      List.of(
          "utf8mb4_general_nopad_ci",
          "utf8mb4_nopad_bin",
          "utf8mb4_uca1400_ai_ci",
          "utf8mb4_uca1400_nopad_ai_ci");
  private static final List<String> MYSQL_COLLATIONS =
      List.of(
          "utf8mb4_0900_ai_ci",
          "utf8mb4_0900_as_ci",
          "utf8mb4_0900_as_cs",
          "utf8mb4_0900_bin",
          "utf8mb4_de_pb_0900_ai_ci",
          "utf8mb4_cs_0900_as_cs",
          "utf8mb4_ja_0900_as_cs_ks");

  @Parameter private Vendor vendor;
  private TestDatabase database;
  private QueryAssertions both;
  private Connection connex;

  @BeforeEach
  void connect() throws SQLException {
    assumeTrue(
        Vendor.selected().contains(vendor),
        vendor + " is not selected; mvn verify -Pmysql selects MySQL");
    database = TwoTables.on(vendor);
    both = QueryAssertions.open(database, MEMORY);
    connex = both.connex();
  }

  @AfterEach
  void close() throws SQLException {
    if (database != null) {
      both.close();
      database.close();
    }
  }

  @Test
  void textsMeetExactlyWhenTheirCollationSaysSo() throws SQLException {
    for (String collation : COLLATIONS) {
      both.assertAnswers("memory", pairsOfTexts(collation));
    }
    for (String collation : isMySql() ? MYSQL_COLLATIONS : MARIADB_COLLATIONS) {
      both.assertAnswers("memory", pairsOfTexts(collation));
    }
    String unknown = isMySql() ? "latin1_general_cs" : "utf8mb4_uca1400_as_cs";
    assertThat(both.assertDeclines(Query.of(pairsOfTexts(unknown)))).contains("equality");
  }

  private boolean isMySql() {
    return vendor == Vendor.MYSQL;
  }

  private String pairsOfTexts(String collation) throws SQLException {
    database.execute(
        "DROP TABLE IF EXISTS word",
        "CREATE TABLE word (id INT, s VARCHAR(12) COLLATE " + collation + ")");
    try (PreparedStatement insert =
        both.plain().prepareStatement("INSERT IGNORE INTO word VALUES (?, ?)")) {
      for (int id = 0; id < TEXTS.size(); id++) {
        insert.setInt(1, id);
        insert.setString(2, TEXTS.get(id));
        insert.execute();
      }
    }
    return "SELECT DISTINCT '"
        + collation
        + "' AS c, a.id, b.id, a.s FROM word a JOIN word b ON a.s = b.s";
  }

  @Test
  void aSnapshotOfItsOwnLeavesTheSessionAsItWas() throws SQLException {
    connex.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    Sql.execute(connex, "SET completion_type = CHAIN");
    both.assertAnswers("memory", READS_TWICE);
    String isolation = isMySql() ? "@@transaction_isolation" : "@@tx_isolation";
    assertThat(Sql.value(connex, "SELECT CONCAT(@@autocommit + 0, " + isolation + ")"))
        .isEqualTo("1READ-COMMITTED");
    // The server would refuse this inside a transaction.
    Sql.execute(connex, "SET TRANSACTION READ WRITE");
    assertThat(connex.getAutoCommit()).isTrue();
  }

  @Test
  void twoStatementsSeeOneState() throws Exception {
    database.createTable("many", "1 AS k", 20_000);
    String zero = "SELECT MAX(b.w) - (SELECT MAX(w) FROM b) AS d FROM many m JOIN b ON m.k = b.k";
    connex.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    Explanation.of(connex, zero).assertRoute("memory");
    try (BusyWriter writer = new BusyWriter(database, "UPDATE b SET w = w + 1")) {
      for (int run = 0; run < 10; run++) {
        assertThat(Sql.value(connex, zero)).isEqualTo("0");
      }
    }
    assertThat(total(both.plain())).isGreaterThan(30);
  }

  @Test
  void theCallersOwnTransactionIsTheSnapshotAndStaysOpen() throws SQLException {
    Sql.execute(connex, "BEGIN", "INSERT INTO a VALUES (1, 4)");
    assertThat(valueBy("memory", connex, READS_TWICE)).isEqualTo("60");
    Sql.execute(connex, "ROLLBACK");
    assertThat(total(both.plain())).isEqualTo(30);
  }

  @Test
  void withoutASnapshotOnlyOneStatementReads() throws SQLException {
    connex.setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
    connex.setAutoCommit(false);
    assertThat(both.assertDeclines(Query.of(READS_TWICE))).contains("snapshot");
    connex.setAutoCommit(true);
    database.execute("ALTER TABLE b ENGINE = MyISAM");
    assertThat(both.assertDeclines(Query.of(READS_TWICE))).contains("MyISAM");
    both.assertAnswers("memory", TOTAL);
  }

  @Test
  void theCallersTableLocksStay() throws SQLException {
    Sql.execute(connex, "LOCK TABLES a READ, b READ");
    both.assertDeclines(Query.of(TOTAL));
    assertThatThrownBy(() -> Sql.execute(connex, "DELETE FROM a"))
        .hasMessageContaining("READ lock");
  }

  @Test
  void groupsBeyondThePacketSizeCostNoConnection() throws SQLException {
    database.createTable("wide", "1 AS k, LPAD(x, 250, '.') AS s", 300);
    String pairs =
        "SELECT a.s AS x, b.s AS y FROM wide a JOIN wide b ON a.k = b.k GROUP BY a.s, b.s";
    assertThat(both.assertDeclines(Query.of(pairs))).contains("longer than the database takes");
    both.assertAnswers("memory", TOTAL);
  }

  @Test
  void describingASetOperationDoesNotRunIt() throws SQLException {
    database.createTable("many", "1 AS k", 1000);
    String count = "SELECT COUNT(*) AS n FROM many a, many b, many c, many d";
    Query union = Query.of(count + " UNION " + count + " LIMIT 5; -- done");
    Explanation.of(connex, union).assertRoute("memory");
    assertThat(union.run(connex).texts()).containsExactly(List.of("1000000000000"));
  }

  /** MySQL would run a subquery of one row while it plans, and never finish this one. */
  @Test
  void describingASubqueryOfOneRowDoesNotRunIt() throws SQLException {
    database.createTable("many", "1 AS k, 'a' AS s", 1000);
    String total =
        "SELECT SUM(a.k * b.k * c.k * d.k) AS n, MAX(a.s) AS s FROM many a, many b, many c, many d";
    for (String sql :
        List.of(
            "SELECT t.n FROM (" + total + ") t",
            "WITH t AS ("
                + total
                + ") SELECT MAX(t.n) FROM many m, t WHERE m.s = t.s GROUP BY m.k > 0",
            "SELECT t.n FROM (" + total + " GROUP BY a.k ORDER BY 1 LIMIT 1) t")) {
      assertThat(Query.of(sql).run(connex, 20).texts())
          .as(sql)
          .containsExactly(List.of("1000000000000"));
      try (Connection auto = database.connex()) {
        assertThat(Query.of(sql).run(auto, 20).texts())
            .as(sql)
            .containsExactly(List.of("1000000000000"));
      }
    }
  }

  @Test
  void aColumnIsFoundByItsTablesAlias() throws SQLException {
    String sql = "SELECT x.k, COUNT(*) FROM a x JOIN b USING (k) GROUP BY x.k";
    Explanation.of(connex, sql).assertRoute("memory");
    try (Statement statement = connex.createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      assertThat(rows.findColumn("x.k")).isEqualTo(1);
    }
  }

  @Test
  void autoTakesAFanOutAndLeavesALookup() throws SQLException {
    database.createTable(
        "sale", "x AS id, CONCAT('c', MOD(x, 10)) AS code, MOD(x, 10) AS k", 20_000);
    database.execute("ALTER TABLE sale ADD PRIMARY KEY (id), ADD INDEX (code)", "ANALYZE sale");
    try (Connection auto = database.connex()) {
      for (String key : List.of("code", "k")) {
        String fanOut = "SELECT SUM(a.id) FROM sale a JOIN sale b USING (" + key + ")";
        assertThat(Explanation.of(auto, fanOut).route()).as(key).isNotEqualTo("native");
      }
      // Nine keys in ten are unique, so the server expects no fan-out.
      database.createTable("skewed", "CONCAT('c', IF(MOD(x, 10) = 0, 0, x)) AS code", 40_000);
      database.execute("CREATE INDEX by_code ON skewed (code)", "ANALYZE skewed");
      Query hot = Query.of("SELECT COUNT(*) FROM skewed a JOIN skewed b USING (code)");
      assertThat(Explanation.of(auto, hot).reason())
          .containsPattern("about \\d\\d,\\d{3},\\d{3} joined");
      String lookup = "SELECT SUM(a.k) FROM sale a JOIN sale b ON b.id = a.k WHERE a.id = 7";
      Explanation.of(auto, lookup).assertRoute("native");
    }
  }
}
