package io.connex.it.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.TrinoDatabase;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transactions, errors, cancels and parameters, in all of which Trino's driver is unusual. */
@Timeout(value = 3, unit = TimeUnit.MINUTES)
class TrinoStateIT {
  private static final String PAIRS = " FROM t a JOIN t b ON b.k = a.k";
  private static final Query COUNT = Query.of("SELECT COUNT(*)" + PAIRS);

  /** Reading these tables would take hours. */
  private static final String ENDLESS =
      "SELECT COUNT(*) FROM tpch.sf10000.orders a JOIN tpch.sf10000.orders b"
          + " ON a.o_orderstatus = b.o_orderstatus WHERE a.o_custkey % 100000 = 7"
          + " AND b.o_custkey % 100000 = 7";

  private static final String RUNNING =
      "SELECT query_id FROM system.runtime.queries WHERE state = 'RUNNING'"
          + " AND query LIKE '%sf10000%' AND NOT regexp_like(query, 'runtime|LIMIT|EXPLAIN|SHOW')";

  @AutoClose private static TestDatabase database;
  @AutoClose private static QueryAssertions pushdown;

  @BeforeAll
  static void load() throws SQLException {
    database = TrinoDatabase.create();
    database.execute(
        "CREATE TABLE t AS SELECT * FROM (VALUES (1, 1.25, 1e0), (1, 2.50, nan()), (2, 0.01, 2e0))"
            + " given(k, price, weight)",
        "CREATE OR REPLACE FUNCTION memory.default.die(sides bigint) RETURNS bigint"
            + " NOT DETERMINISTIC RETURN random(sides)",
        "CREATE VIEW thrown AS SELECT k + memory.default.die(1) AS k FROM t",
        "CREATE VIEW half AS SELECT n_nationkey AS k FROM tpch.tiny.nation TABLESAMPLE SYSTEM (50)");
    pushdown = QueryAssertions.open(database, "connex.route=pushdown");
  }

  @Test
  void aTransactionIsLeftToTrino() throws SQLException {
    try (QueryAssertions both = QueryAssertions.open(database, "connex.route=pushdown")) {
      both.assertAnswers("pushdown", COUNT);
      Sql.execute(both.connex(), "START TRANSACTION");
      assertThat(both.assertDeclines(COUNT)).contains("transaction");
      Sql.execute(both.connex(), "SELECT 1", "COMMIT");
      both.assertAnswers("pushdown", COUNT);
      both.connex().setAutoCommit(false);
      assertThat(both.assertDeclines(COUNT)).contains("transaction");
    }
  }

  @Test
  void aParameterHasTheTypeOfItsValue() throws SQLException {
    String sql = "SELECT a.k, SUM(a.price * b.price * ?)" + PAIRS + " WHERE b.k < ? GROUP BY 1";
    pushdown.assertAnswers("pushdown", Query.of(sql, new BigDecimal("0.125"), 3));
  }

  @Test
  void anErrorOfTheRewriteComesBeforeAnyRow() {
    assertThat(pushdown.assertDeclines(Query.of("SELECT MAX(a.weight)" + PAIRS))).contains("NaN");
  }

  @Test
  void whatAViewHidesIsSeenInItsPlan() {
    assertThat(pushdown.assertDeclines(Query.of("SELECT COUNT(*) FROM thrown JOIN t USING (k)")))
        .contains("memory.default.die");
    assertThat(pushdown.assertDeclines(Query.of("SELECT COUNT(*) FROM half JOIN t USING (k)")))
        .contains("sample");
  }

  @Test
  void anExplanationMayHaveHundredsOfLines() throws SQLException {
    String sums =
        IntStream.range(0, 100)
            .mapToObj(i -> "SUM(a.k + " + i + ")")
            .collect(Collectors.joining(", "));
    Explanation explanation = Explanation.of(pushdown.connex(), "SELECT " + sums + PAIRS);
    explanation.assertRoute("pushdown");
    assertThat(explanation.lines()).hasSizeGreaterThan(400);
  }

  @Test
  void aClosingSemicolonIsTheErrorThatItIsWithoutConnex() {
    pushdown.assertSameError(Query.of(COUNT.sql() + ";"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"pushdown", "memory"})
  void aCancelEndsTheQueryOnTheCluster(String route) throws Exception {
    try (Connection connex = database.connex("connex.route=" + route);
        Statement statement = connex.createStatement()) {
      CompletableFuture<SQLException> failure = startEndless(statement);
      awaitRunning(true);
      statement.cancel();
      assertThat(failure.get().getSQLState()).isEqualTo(SqlErrors.CANCELLED);
      awaitRunning(false);
      assertThat(Sql.value(connex, COUNT.sql())).isEqualTo("5");
    }
  }

  @Test
  void aQueryThatWasKilledIsNotTakenForOneThatCannotBeRewritten() throws Exception {
    try (Connection connex = database.connex("connex.route=pushdown");
        Statement statement = connex.createStatement()) {
      CompletableFuture<SQLException> failure = startEndless(statement);
      String id = awaitRunning(true).get(0).get(0);
      Sql.execute(pushdown.plain(), "CALL system.runtime.kill_query('" + id + "', 'enough')");
      assertThat(failure.get().getMessage()).startsWith("Query failed (#" + id).contains("enough");
    }
  }

  private static CompletableFuture<SQLException> startEndless(Statement statement) {
    return CompletableFuture.supplyAsync(
        () -> assertThrows(SQLException.class, () -> statement.executeQuery(ENDLESS)));
  }

  private static List<List<String>> awaitRunning(boolean any) throws SQLException {
    List<List<String>> running;
    do {
      running = Query.of(RUNNING).run(pushdown.plain()).texts();
    } while (running.isEmpty() == any);
    return running;
  }
}
