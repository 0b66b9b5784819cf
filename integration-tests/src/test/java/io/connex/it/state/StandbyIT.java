package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.state.TwoTables.total;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.Explanation;
import io.connex.it.support.HotStandby;
import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** On a hot standby, Connex reads one state, and a conflict with recovery costs no connection. */
@Timeout(120)
class StandbyIT {
  /** Its fetch of a waits while another session holds the advisory lock 1. */
  private static final String GATED = TOTAL + " WHERE gate(a.v)";

  private static HotStandby servers;

  @AutoClose private PostgresDatabase primary;
  private PostgresDatabase standby;

  /** Where the caller stands when it runs the query. */
  enum Caller {
    AUTO_COMMIT,
    NEW_TRANSACTION,
    NEW_REPEATABLE_READ,
    OPEN_TRANSACTION;

    void enter(Connection connection) throws SQLException {
      if (this == NEW_REPEATABLE_READ) {
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      }
      connection.setAutoCommit(this == AUTO_COMMIT);
      if (this == OPEN_TRANSACTION) {
        Sql.execute(connection, "SELECT 1");
      }
    }
  }

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    servers = new HotStandby(folder);
  }

  @AfterAll
  static void stop() throws IOException {
    servers.close();
  }

  @BeforeEach
  void load() throws SQLException {
    primary = servers.createDatabase();
    TwoTables.createIn(primary);
    primary.execute(
        "CREATE FUNCTION gate(v int) RETURNS boolean STABLE LANGUAGE plpgsql AS $$BEGIN"
            + " PERFORM pg_advisory_lock_shared(1), pg_advisory_unlock_shared(1); RETURN TRUE; END$$");
    standby = servers.copyOf(primary);
  }

  @ParameterizedTest
  @EnumSource
  void seesACommitExactlyWhenThePlainDriverDoes(Caller caller) throws SQLException {
    Query twoReads = Query.of("SELECT SUM(a.v), (SELECT SUM(w) FROM b) FROM a JOIN b USING (k)");
    for (String route : new String[] {"memory", "pushdown"}) {
      try (QueryAssertions both = QueryAssertions.open(standby, "connex.route=" + route)) {
        caller.enter(both.plain());
        caller.enter(both.connex());
        both.assertAnswers(route, TOTAL);
        primary.execute("INSERT INTO a VALUES (1, 4)");
        servers.catchUp();

        both.assertAnswers(route, TOTAL);
        both.assertAnswers(route, Query.of(TOTAL + " WHERE a.v > ?", 1));
        both.assertAnswers(route, twoReads);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AUTO_COMMIT", "NEW_TRANSACTION", "OPEN_TRANSACTION"})
  void aCommitThatLeavesTheSnapshotsTextAloneTearsNoRead(Caller caller) throws Exception {
    String twoReads = "SELECT SUM(b.w) / 2 - (SELECT SUM(w) FROM b) FROM a JOIN b USING (k)";
    String snapshot = "SELECT pg_current_snapshot()";
    try (Connection oldest = primary.plain();
        Connection writer = primary.plain();
        Connection keeper = standby.plain();
        Connection connex = standby.connex(MEMORY)) {
      Sql.execute(oldest, "BEGIN", "SELECT pg_current_xact_id()");
      Sql.execute(writer, "BEGIN", "UPDATE b SET w = 50");
      servers.catchUp();
      String before = Sql.value(keeper, snapshot);
      caller.enter(connex);
      Future<String> difference = startAtGate(keeper, connex, twoReads + " WHERE gate(a.v)");
      Sql.execute(writer, "COMMIT");
      Sql.await(keeper, "SELECT w = 50 FROM b");
      assertThat(Sql.value(keeper, snapshot)).isEqualTo(before);
      Sql.execute(keeper, "SELECT pg_advisory_unlock(1)");

      assertThat(errorOf(difference).getMessage()).contains("committed between two reads");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "AUTO_COMMIT, memory",
    "NEW_TRANSACTION, memory",
    "NEW_REPEATABLE_READ, memory",
    "OPEN_TRANSACTION, memory",
    "NEW_TRANSACTION, pushdown",
    "OPEN_TRANSACTION, auto"
  })
  void aConflictWithRecoveryLeavesTheConnectionOpen(Caller caller, String route) throws Exception {
    try (Connection keeper = standby.plain();
        Connection connex = standby.connex("connex.route=" + route)) {
      caller.enter(connex);
      Future<String> total = startAtGate(keeper, connex, GATED);
      primary.execute("UPDATE b SET w = 20", "VACUUM b");

      assertThat(errorOf(total).getSQLState()).isEqualTo("40001");
      if (caller != Caller.AUTO_COMMIT) {
        assertThat(assertThrows(SQLException.class, () -> total(connex)).getSQLState())
            .isEqualTo("25P02");
        connex.rollback();
      }
      assertThat(total(connex)).isEqualTo(60);
    }
  }

  @Test
  void autoTakesOnlyWhatItCanUndo() throws SQLException {
    Query dividing = Query.of("SELECT SUM(100 / a.v * b.w) FROM a JOIN b ON a.k = b.k");
    primary.execute(
        "INSERT INTO a SELECT 1, x FROM generate_series(1, 1500) x",
        "INSERT INTO b SELECT 1, x FROM generate_series(1, 1500) x",
        "ANALYZE a, b");
    servers.catchUp();
    try (QueryAssertions both = QueryAssertions.open(standby)) {
      both.connex().setAutoCommit(false);
      Explanation.of(both.connex(), dividing).assertRoute("memory");
      assertThat(Explanation.of(both.connex(), dividing).reason()).contains("standby");
      both.connex().rollback();

      // The fetch of a divides by zero, in a row that the join drops.
      both.assertSameAnswer(dividing);
    }
  }

  @ParameterizedTest
  @EnumSource
  void keepsTheCallersTransactionAndSettings(Caller caller) throws SQLException {
    try (QueryAssertions both = QueryAssertions.open(standby, MEMORY)) {
      both.executeOnBoth("SET idle_in_transaction_session_timeout = '1h'");
      caller.enter(both.plain());
      caller.enter(both.connex());
      both.assertDeclines(Query.of(TOTAL + " WHERE a.v > random()"));
      both.assertAnswers("memory", TOTAL);

      both.assertSameAnswer(Query.of("SHOW idle_in_transaction_session_timeout"));
      both.assertSameAnswer(Query.of("SHOW transaction_isolation"));
      both.assertSameError(Query.of(TOTAL + " WHERE missing"));
    }
  }

  /** Returns once the query waits at the gate, which the keeper has shut. */
  private static Future<String> startAtGate(Connection keeper, Connection connex, String sql)
      throws SQLException {
    Sql.execute(keeper, "SELECT pg_advisory_lock(1)");
    FutureTask<String> answer = new FutureTask<>(() -> Sql.value(connex, sql));
    new Thread(answer).start();
    Sql.await(keeper, "SELECT count(*) > 0 FROM pg_locks WHERE NOT granted");
    return answer;
  }

  private static SQLException errorOf(Future<String> answer) {
    return (SQLException) assertThrows(ExecutionException.class, answer::get).getCause();
  }
}
