package io.connex.it.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Answer;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.LoggedDecisions;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;

/** The database has the first run of a statement, under a deadline. */
@ParameterizedClass
@EveryVendor
@Timeout(60)
class FirstRunIT {
  private static final String STOPPED = "route: (memory|pushdown);.*did not answer in time.*";

  /** It joins 10^12 rows if the parameter is 1,000. */
  private static final String FAN_OUT =
      "SELECT a.k, COUNT(*), SUM(b.n + c.n + d.n) FROM t a JOIN t b ON b.k = a.k JOIN t c ON c.k = a.k"
          + " JOIN t d ON d.k = a.k WHERE a.n <= ? GROUP BY a.k ORDER BY 1";

  @Parameter private Vendor vendor;

  private final LoggedDecisions decisions = new LoggedDecisions();
  private TestDatabase database;
  private Connection connex;

  @BeforeEach
  void connect() throws SQLException {
    database = vendor.createDatabase();
    database.createTable("t", "x AS n, x % 2 AS k", 2000);
    database.execute(
        "CREATE TABLE one (k INT PRIMARY KEY)",
        "INSERT INTO one VALUES (1)",
        "CREATE TABLE written (n INT)");
    connex = database.connex();
  }

  @AfterEach
  void disconnect() throws SQLException {
    decisions.close();
    connex.close();
    database.close();
  }

  @Test
  void aSlowFanOutIsTakenOverAndItsStatementStillWorks() throws SQLException {
    try (PreparedStatement statement = connex.prepareStatement(FAN_OUT)) {
      statement.setInt(1, 1000);
      List<List<String>> rows = Answer.read(statement.executeQuery()).texts();

      assertThat(decisions.last()).matches(STOPPED);
      assertThat(rows).isEqualTo(plainRowsUpTo(1000));
      assertThat(Answer.read(statement.executeQuery()).texts()).isEqualTo(rows);
      statement.setInt(1, 7);
      assertThat(Answer.read(statement.executeQuery()).texts()).isEqualTo(plainRowsUpTo(7));
    }
  }

  @Test
  void aTransactionGoesOnAfterItsStatementWasTakenOver() throws SQLException {
    connex.setAutoCommit(false);
    Sql.execute(connex, "INSERT INTO written VALUES (1)");

    assertThat(Query.of(FAN_OUT.replace("?", "900")).run(connex).texts())
        .isEqualTo(plainRowsUpTo(900));
    assertThat(decisions.last()).matches(STOPPED);
    assertThat(Sql.value(connex, "SELECT COUNT(*) FROM written")).isEqualTo("1");
    connex.rollback();
    assertThat(Sql.value(connex, "SELECT COUNT(*) FROM written")).isEqualTo("0");
  }

  @Test
  void aQuickFanOutStaysWithTheDatabase() throws SQLException {
    Query query =
        Query.of(
            "SELECT a.k, COUNT(*) AS c FROM one a JOIN one b ON a.k >= b.k + ? GROUP BY a.k", 0);
    Answer answer = query.run(connex);

    assertThat(decisions.last()).startsWith("route: native").contains("answered in time");
    try (Connection plain = database.plain()) {
      assertThat(answer).isEqualTo(query.run(plain));
    }
  }

  @Test
  void aKeyJoinHasNoDeadline() throws SQLException {
    Query query = Query.of("SELECT t.k, COUNT(*) FROM t JOIN one ON one.k = t.k GROUP BY t.k");

    // EXPLAIN prices the statement, which a run that is quick may not.
    Explanation.of(connex, query).assertRoute("native");
    assertThat(query.run(connex).texts()).containsExactly(List.of("1", "1000"));
    assertThat(decisions.last()).contains("keys rule out fan-out");
  }

  /** The same rows, from a statement that the database can finish. */
  private List<List<String>> plainRowsUpTo(int limit) throws SQLException {
    String sql =
        "SELECT a.k, a.c * b.c * b.c * b.c, 3 * a.c * b.c * b.c * b.s"
            + " FROM (SELECT k, COUNT(*) AS c FROM t WHERE n <= ? GROUP BY k) a"
            + " JOIN (SELECT k, COUNT(*) AS c, SUM(n) AS s FROM t GROUP BY k) b ON b.k = a.k"
            + " ORDER BY 1";
    try (Connection plain = database.plain()) {
      return Query.of(sql, limit).run(plain).texts();
    }
  }
}
