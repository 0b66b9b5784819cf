package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Answer;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;

/** Nothing that Connex remembers of one run spoils the next. */
class RepeatedRunsIT {
  /** Past the fifth run, at which pgjdbc prepares on the server and turns to binary transfer. */
  private static final int RUNS = 8;

  @ParameterizedTest
  @EveryVendor
  void noticesDdlFromAnotherConnection(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      for (String change :
          List.of(
              "INSERT INTO b VALUES (1, 7)",
              "ALTER TABLE b ALTER COLUMN w SET DATA TYPE NUMERIC(10,2); UPDATE b SET w = w + 0.25",
              "ALTER TABLE b ALTER COLUMN w SET DATA TYPE NUMERIC(10,4); UPDATE b SET w = w + 0.0001",
              "DROP TABLE b; CREATE TABLE b (w BIGINT, k BIGINT PRIMARY KEY); INSERT INTO b VALUES (5, 1)",
              "DROP TABLE b; CREATE TABLE b (w BIGINT, k BIGINT); INSERT INTO b VALUES (5, 1), (6, 1)",
              "DROP TABLE b; CREATE VIEW b AS SELECT k, v AS w FROM a")) {
        database.execute(change);
        for (int run = 0; run < RUNS; run++) {
          both.assertAnswers("memory", TOTAL);
        }
      }
      database.execute("DROP VIEW b");
      both.assertSameError(Query.of(TOTAL));
    }
  }

  @ParameterizedTest
  @EveryVendor
  void noticesAColumnThatMakesANameAmbiguous(Vendor vendor) throws SQLException {
    Query unqualified = Query.of("SELECT SUM(v) FROM a JOIN b ON a.k = b.k");
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      both.assertAnswers("memory", unqualified);
      database.execute("ALTER TABLE b ADD COLUMN v INT");
      both.assertSameError(unqualified);
    }
  }

  @ParameterizedTest
  @EveryVendor
  void noticesAViewThatTurnsVolatile(Vendor vendor) throws SQLException {
    Query overView = Query.of("SELECT COUNT(*) FROM a JOIN c ON a.k = c.k");
    try (TestDatabase database = TwoTables.on(vendor);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      database.execute("CREATE VIEW c AS SELECT k FROM b");
      both.assertAnswers("memory", overView);
      database.execute("CREATE OR REPLACE VIEW c AS SELECT k FROM b WHERE RANDOM() < 2");
      both.assertDeclines(overView);
    }
  }

  @Test
  void survivesDdlInsideItsOwnTransaction() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        Connection connex = database.connex(MEMORY)) {
      connex.setAutoCommit(false);
      for (int run = 0; run < RUNS; run++) {
        assertThat(valueBy("memory", connex, TOTAL)).isEqualTo("30");
      }
      Sql.execute(connex, "ALTER TABLE b ALTER COLUMN w TYPE NUMERIC(10,2)");
      assertThat(valueBy("memory", connex, TOTAL)).isEqualTo("30.00");
      connex.rollback();
      assertThat(valueBy("memory", connex, TOTAL)).isEqualTo("30");
    }
  }

  @ParameterizedTest
  @EveryVendor
  void aPreparedStatementUsesTheValuesOfEachRun(Vendor vendor) throws SQLException {
    String sql = TOTAL + " WHERE a.v = ?";
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY);
        PreparedStatement statement = connex.prepareStatement(sql)) {
      Explanation.of(connex, Query.of(sql, 1)).assertRoute("memory");
      for (int run = 0; run < RUNS; run++) {
        int v = 1 + run % 2;
        statement.setInt(1, v);
        assertThat(Answer.read(statement.executeQuery()).texts()).containsExactly(List.of(v + "0"));
      }
    }
  }

  @Test
  void aPlainStatementNeverTurnsToBinaryTransfer() throws SQLException {
    try (TestDatabase database = TwoTables.on(Vendor.POSTGRESQL);
        QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      // In binary these print as 1.0E20, 2.0 and 1E-8.
      String sql =
          "SELECT MAX(a.v * 5e19::float8), MAX(a.v::float4), MAX(b.w * 0.000000001) FROM a JOIN b USING (k)";
      for (int run = 0; run < RUNS; run++) {
        both.assertAnswers("memory", sql);
      }
    }
  }

  @ParameterizedTest
  @EveryVendor
  void aSecondStatementInTheTextStillRuns(Vendor vendor) throws SQLException {
    try (TestDatabase database = TwoTables.on(vendor);
        Connection connex = database.connex(MEMORY);
        Statement statement = connex.createStatement()) {
      statement.execute(TOTAL + "; DELETE FROM a WHERE v = 2");
      assertThat(TwoTables.totalInMemory(connex)).isEqualTo(10);
    }
  }
}
