package io.connex.it.wrappers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code EXPLAIN CONNEX} works through every kind of statement, or is refused by Connex. */
class ExplainIT {
  private static final String EXPLAIN =
      "/* why? */ explain\nconnex SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k WHERE a.k > ";

  @ParameterizedTest
  @EveryVendor
  void takesParametersAndAnyKindOfStatement(Vendor vendor) throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        Connection connection = database.connex("connex.route=memory")) {
      database.execute("CREATE TABLE t (k INT)");
      PreparedStatement prepared = connection.prepareStatement(EXPLAIN + "?");
      assertThat(prepared.getParameterMetaData().getParameterCount()).isEqualTo(1);
      prepared.setInt(1, 0);
      Statement updatable =
          connection.createStatement(ResultSet.TYPE_FORWARD_ONLY, ResultSet.CONCUR_UPDATABLE);
      for (ResultSet plan : List.of(prepared.executeQuery(), updatable.executeQuery(EXPLAIN + 0))) {
        assertThat(plan.next()).isTrue();
        assertThat(plan.getString(1)).isEqualTo("route: memory");
      }
    }
  }

  @ParameterizedTest
  @EveryVendor
  void neverRunsWhatItExplains(Vendor vendor) throws SQLException {
    String sql = "EXPLAIN CONNEX DELETE FROM t";
    try (TestDatabase database = vendor.createDatabase();
        Connection connection = database.connex()) {
      database.execute("CREATE TABLE t (k INT)", "INSERT INTO t VALUES (1)");
      Statement statement = connection.createStatement();
      PreparedStatement prepared = connection.prepareStatement(sql);
      assertThat(prepared.execute()).isTrue();
      for (ThrowingCallable misuse :
          List.<ThrowingCallable>of(
              prepared::executeUpdate,
              prepared::executeLargeUpdate,
              prepared::addBatch,
              () -> statement.executeUpdate(sql),
              () -> statement.addBatch(sql),
              () -> connection.prepareCall(sql))) {
        assertThatThrownBy(misuse).hasMessageStartingWith("EXPLAIN CONNEX runs only through");
      }
      assertThat(Query.of("SELECT k FROM t").run(connection).rows()).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void analyzeReadsMoreGroupsThanTheDefaultFetchSize(boolean autoCommit) throws SQLException {
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase();
        Connection connection = database.connex("connex.route=memory", "defaultRowFetchSize=2")) {
      database.createTable("t", "x AS k", 10);
      connection.setAutoCommit(autoCommit);
      Query query = Query.of("SELECT k, COUNT(*) FROM t a JOIN t b USING (k) GROUP BY k");
      Explanation explanation = Explanation.analyze(connection, query);
      explanation.assertRoute("memory");
      assertThat(explanation.steps()).last().asString().contains("read the result", "10 rows");
    }
  }

  @Test
  void analyzeRunsAQueryButNeverAWrite() throws SQLException {
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase();
        Connection connection = database.connex()) {
      database.createTable("t", "MOD(x, 7) AS k", 20_000);
      assertThat(
              Explanation.analyze(connection, Query.of("SELECT k, COUNT(*) FROM t GROUP BY k"))
                  .steps())
          .anyMatch(step -> step.startsWith("7 rows"));
      Explanation.analyze(connection, Query.of("DELETE FROM t")).assertRoute("native");
      assertThat(Explanation.analyze(connection, Query.of("SELECT k FROM t")).steps())
          .anyMatch(step -> step.startsWith("20,000 rows"));
    }
  }
}
