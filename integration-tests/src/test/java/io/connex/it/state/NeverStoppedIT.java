package io.connex.it.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.Answer;
import io.connex.it.support.LoggedDecisions;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The statements and states in which a stopped statement would leave a trace get no deadline. */
class NeverStoppedIT {
  private static final String QUICK = "SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k";
  private static final String TRIED = "in time";

  private final LoggedDecisions decisions = new LoggedDecisions();
  private TestDatabase database;
  private Connection connex;

  private void connect(Vendor vendor, String... settings) throws SQLException {
    database = vendor.createDatabase();
    database.createTable("t", "x AS n, x % 2 AS k", 10);
    connex = database.connex(settings);
  }

  @AfterEach
  void disconnect() throws SQLException {
    decisions.close();
    connex.close();
    database.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H2      | NEXT VALUE FOR s
          H2      | NEXTVAL('S')
          H2      | @v := 1
          H2      | SET(@v, 1)
          MARIADB | NEXT VALUE FOR s
          MARIADB | NEXTVAL(s)
          MARIADB | @v := 1
          DUCKDB  | nextval('s')
          """)
  void aSideEffect(Vendor vendor, String effect) throws SQLException {
    connect(vendor);
    Sql.execute(connex, "CREATE SEQUENCE s");
    assertNotTried("SELECT " + effect + " AS e, c FROM (" + QUICK.replace("*)", "*) c") + ") q");
    assertNotTried(QUICK + " WHERE a.n + b.n > (" + effect + ")");
    if (!effect.contains("@")) {
      Sql.execute(connex, "CREATE VIEW v AS SELECT k, " + effect + " AS e FROM t");
      assertNotTried("SELECT SUM(e) FROM t JOIN v ON v.k = t.k");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          H2      | CREATE ALIAS f FOR 'java.lang.Math.random'
          MARIADB | CREATE FUNCTION f() RETURNS INT DETERMINISTIC RETURN @calls := 1
          DUCKDB  | CREATE MACRO f() AS random()
          """)
  void aFunctionOfTheUsers(Vendor vendor, String definition) throws SQLException {
    connect(vendor);
    Sql.execute(connex, definition);
    assertNotTried(QUICK + " WHERE a.n > f()");
  }

  @ParameterizedTest
  @CsvSource({"H2, LAZY_QUERY_EXECUTION=1", "MARIADB, defaultFetchSize=1"})
  void aResultThatIsComputedAsItIsRead(Vendor vendor, String setting) throws SQLException {
    connect(vendor, setting);
    assertNotTried(QUICK);
  }

  @Test
  void aResultThatDuckDbStreams() throws SQLException {
    database = Vendor.DUCKDB.createDatabase();
    connex = DriverManager.getConnection("jdbc:connex:duckdb:;jdbc_stream_results=true");
    Sql.execute(connex, "CREATE TABLE t AS SELECT range AS k FROM range(10)");
    assertNotTried(QUICK);
  }

  @Test
  void aServerThatLooksLikeOneOfSeveral() throws SQLException {
    connect(Vendor.MARIADB);
    database.execute("SET GLOBAL auto_increment_increment = 2");
    try {
      assertNotTried(QUICK);
    } finally {
      database.execute("SET GLOBAL auto_increment_increment = 1");
    }
  }

  @Test
  void aPlainBeginOnDuckDb() throws SQLException {
    connect(Vendor.DUCKDB);
    Query.of(QUICK).run(connex);
    Sql.execute(connex, "BEGIN", "INSERT INTO t SELECT range, 0 FROM range(795)");

    String slow = "SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k JOIN t c ON c.k = b.k";
    assertThat(Sql.value(connex, slow)).isEqualTo("" + (800 * 800 * 800 + 125));
    Sql.execute(connex, "COMMIT");
    assertThat(Sql.value(connex, "SELECT COUNT(*) FROM t")).isEqualTo("805");
  }

  @Test
  void anotherResultThatIsStillStreaming() throws SQLException {
    connect(Vendor.MARIADB);
    Query.of(QUICK).run(connex);
    try (Statement other = connex.createStatement()) {
      other.setFetchSize(1);
      // Each row fills the server's buffer, and together they outlast any deadline.
      ResultSet open = other.executeQuery("SELECT SLEEP(0.1), REPEAT('x', 40000) FROM t");

      assertThat(Sql.value(connex, QUICK + " WHERE a.n > 0")).isEqualTo("50");
      assertThat(Answer.read(open).texts()).hasSize(10).allMatch(row -> row.get(0).equals("0"));
    }
  }

  @ParameterizedTest
  @CsvSource({"H2, SET QUERY_TIMEOUT 5, 57014", "MARIADB, SET max_statement_time = 0.005, 1969"})
  void theSessionsOwnTimeOutReachesTheCaller(Vendor vendor, String limit, int code)
      throws SQLException {
    connect(vendor);
    database.createTable("u", "x % 2 AS k", 200_000);
    // The tables are large, so the deadline falls long after the time-out.
    Sql.execute(connex, limit);

    String slow = "SELECT COUNT(*) FROM u a, u b, u c WHERE a.k + b.k > c.k";
    assertThat(assertThrows(SQLException.class, () -> Sql.execute(connex, slow)).getErrorCode())
        .isEqualTo(code);
  }

  private void assertNotTried(String sql) throws SQLException {
    Query.of(sql).run(connex);
    assertThat(decisions.last()).as(sql).startsWith("route: native").doesNotContain(TRIED);
  }
}
