package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A cancel or a time-out stops each stage. Left alone, each query would run for many minutes. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancelIT {
  private static final String QUICK =
      "SELECT COUNT(*), SUM(a.k) FROM small a JOIN small b ON a.k = b.k";
  private static final String EVERY_PAIR =
      "SELECT COUNT(*) FROM big a JOIN big b ON a.v * b.v > a.w * b.w + a.v";

  /** Where a query spends its time. */
  enum Stage {
    FETCH(Vendor.POSTGRESQL, "SELECT SUM(stall(a.k)) FROM small a JOIN small b ON a.k = b.k"),
    FINISH(Vendor.POSTGRESQL, "SELECT stall(COUNT(*)) FROM small a JOIN small b ON a.k = b.k"),
    ENGINE(Vendor.POSTGRESQL, EVERY_PAIR),
    ENGINE_ON_H2(Vendor.H2, EVERY_PAIR);

    final Vendor vendor;
    final String sql;

    Stage(Vendor vendor, String sql) {
      this.vendor = vendor;
      this.sql = sql;
    }

    boolean isInDatabase() {
      return sql.contains("stall");
    }

    TestDatabase createDatabase() throws SQLException {
      TestDatabase database = vendor.createDatabase();
      database.createTable("small", "MOD(x, 10) AS k", 100);
      if (isInDatabase()) {
        database.execute(
            "CREATE FUNCTION stall(n bigint) RETURNS bigint LANGUAGE plpgsql IMMUTABLE"
                + " AS 'BEGIN PERFORM pg_sleep(600); RETURN n; END'");
      } else {
        database.createTable(
            "big", "CAST(x AS BIGINT) AS v, CAST(MOD(x * 7, 300007) AS BIGINT) AS w", 300_000);
      }
      return database;
    }
  }

  @ParameterizedTest
  @EnumSource(Stage.class)
  void cancelLeavesTheStatementAndTheConnectionUsable(Stage stage) throws Exception {
    try (TestDatabase database = stage.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=memory");
        Statement statement = both.connex().createStatement()) {
      Explanation.of(both.connex(), stage.sql).assertRoute("memory");
      FutureTask<SQLException> running =
          new FutureTask<>(
              () -> assertThrows(SQLException.class, () -> statement.executeQuery(stage.sql)));
      Thread thread = new Thread(running, "cancelled query");
      thread.setDaemon(true);
      thread.start();
      awaitStage(stage, both.plain(), running);

      statement.cancel();

      assertThat(running.get().getSQLState())
          .as("%s", running.get())
          .isEqualTo(SqlErrors.CANCELLED);
      assertThat(statement.executeQuery(QUICK).next()).isTrue();
      assertThat(both.connex().getAutoCommit()).isTrue();
      both.assertAnswers("memory", QUICK);
    }
  }

  @ParameterizedTest
  @EnumSource(Stage.class)
  void aTimeOutLeavesATransactionAsThePlainDriverDoes(Stage stage) throws SQLException {
    try (TestDatabase database = stage.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=memory")) {
      assertThat(afterTimeOut(both.connex(), stage)).isEqualTo(afterTimeOut(both.plain(), stage));
      both.assertAnswers("memory", QUICK);
    }
  }

  /** What the transaction shows of its own earlier write, or the state with which it refuses. */
  private static String afterTimeOut(Connection connection, Stage stage) throws SQLException {
    connection.setAutoCommit(false);
    Sql.execute(connection, "INSERT INTO small VALUES (77)");
    SQLException timeOut =
        assertThrows(SQLException.class, () -> Query.of(stage.sql).run(connection, 1));
    assertThat(timeOut.getSQLState()).as("%s", timeOut).isEqualTo(SqlErrors.CANCELLED);
    try {
      return Query.of("SELECT k FROM small WHERE k = 77").run(connection).texts().toString();
    } catch (SQLException aborted) {
      return aborted.getSQLState();
    } finally {
      connection.rollback();
    }
  }

  private static void awaitStage(Stage stage, Connection observer, FutureTask<?> running)
      throws SQLException, InterruptedException {
    if (!stage.isInDatabase()) {
      // Nothing outside shows when the engine starts. A cancel that comes sooner must work too.
      Thread.sleep(1_500);
      return;
    }
    String sleepers =
        "SELECT COUNT(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()";
    while (!running.isDone() && Sql.value(observer, sleepers).equals("0")) {
      Thread.sleep(10);
    }
  }
}
