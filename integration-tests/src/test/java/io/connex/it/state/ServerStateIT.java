package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.postgresql.jdbc.AutoSave;

/** PostgreSQL's locks, settings and user-defined objects count as they do without Connex. */
class ServerStateIT {
  @AutoClose private TestDatabase database;
  @AutoClose private QueryAssertions both;

  @BeforeEach
  void load() throws SQLException {
    database = TwoTables.on(Vendor.POSTGRESQL);
    both = QueryAssertions.open(database, MEMORY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | TRUNCATE b; INSERT INTO b VALUES (1, 20)
          true  | TRUNCATE part; INSERT INTO b VALUES (1, 20)
          false | TRUNCATE part; INSERT INTO b VALUES (1, 20)
          true  | ALTER TABLE b ALTER w TYPE bigint USING 20
          true  | DROP TABLE b; CREATE TABLE b AS SELECT 1 AS k, 20 AS w
          """)
  void seesATableThatWasReloadedWhileItWaited(boolean autoCommit, String reload) throws Exception {
    database.execute(
        "DROP TABLE b",
        "CREATE TABLE b (k int, w int) PARTITION BY LIST (k)",
        "CREATE TABLE part PARTITION OF b DEFAULT",
        "INSERT INTO b VALUES (1, 10)");
    both.assertAnswers("memory", TOTAL);
    database.execute("INSERT INTO a VALUES (3, 0)");

    assertThat(totalBehind(reload, autoCommit)).isEqualTo("60");
  }

  /** The snapshot is taken before the wait, and so equals that of the cached columns. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void cachedColumnsGiveWayToAReloadThatItWaitedFor(boolean autoCommit) throws Exception {
    both.assertAnswers("memory", TOTAL);

    assertThat(totalBehind("TRUNCATE b; INSERT INTO b VALUES (1, 20)", autoCommit)).isEqualTo("60");
  }

  /** The total from a statement that had to wait for a transaction's locks. */
  private String totalBehind(String reload, boolean autoCommit) throws Exception {
    both.connex().setAutoCommit(autoCommit);
    FutureTask<String> total = new FutureTask<>(() -> Sql.value(both.connex(), TOTAL));
    String waits =
        "SELECT cardinality(pg_blocking_pids(%d))"
            .formatted(both.connex().unwrap(PGConnection.class).getBackendPID());
    try (Connection loader = database.plain()) {
      loader.setAutoCommit(false);
      Sql.execute(loader, reload);
      new Thread(total).start();
      while (!total.isDone() && "0".equals(Sql.value(both.plain(), waits))) {
        Thread.sleep(5);
      }
      loader.commit();
    }
    return total.get();
  }

  @ParameterizedTest
  @CsvSource({
    "true, memory, DROP TABLE old",
    "true, pushdown, DROP TABLE old",
    "false, memory, DROP TABLE old",
    "true, memory, ALTER TABLE b DETACH PARTITION old"
  })
  void seesTheRowsOfAPartitionThatWasRolledUpWhileItWaited(
      boolean autoCommit, String route, String removal) throws Exception {
    database.execute(
        "DROP TABLE b",
        "CREATE TABLE b (k int, w int, yr int) PARTITION BY LIST (yr)",
        "CREATE TABLE old PARTITION OF b FOR VALUES IN (1)",
        "CREATE TABLE recent PARTITION OF b FOR VALUES IN (2)",
        "INSERT INTO b VALUES (1, 10, 1), (1, 10, 2)");
    try (Connection connex = database.connex("connex.route=" + route);
        Connection loader = database.plain()) {
      connex.setAutoCommit(autoCommit);
      Sql.execute(loader, "BEGIN", "INSERT INTO b SELECT k, w, 2 FROM old", removal);
      FutureTask<String> total = new FutureTask<>(() -> valueBy(route, connex, TOTAL));
      new Thread(total).start();
      Sql.await(loader, "SELECT count(*) > 0 FROM pg_locks WHERE NOT granted");
      Sql.execute(loader, "COMMIT");

      assertThat(total.get()).isEqualTo("60");
    }
  }

  @Test
  void seesATableThatBeganToInheritWhileItWaited() throws Exception {
    database.execute("CREATE TABLE child (LIKE b)");
    try (Connection loader = database.plain()) {
      Sql.execute(
          loader,
          "BEGIN",
          "LOCK b",
          "UPDATE b SET w = 5",
          "INSERT INTO child VALUES (1, 15)",
          "ALTER TABLE child INHERIT b");
      FutureTask<String> total = new FutureTask<>(() -> valueBy("memory", both.connex(), TOTAL));
      new Thread(total).start();
      Sql.await(loader, "SELECT count(*) > 0 FROM pg_locks WHERE NOT granted");
      Sql.execute(loader, "COMMIT");

      assertThat(total.get()).isEqualTo("60");
    }
  }

  @Test
  void ddlThatWasRolledBackOrIsUnderWayStopsNothing() throws SQLException {
    try (Connection other = database.plain()) {
      other.setAutoCommit(false);
      Sql.execute(other, "GRANT SELECT ON a TO PUBLIC");
      database.execute("BEGIN; TRUNCATE b; ROLLBACK");

      both.assertAnswers("memory", TOTAL);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theEnginesWorkDoesNotCountAsIdling(boolean autoCommit) throws SQLException {
    String show = "SHOW idle_in_transaction_session_timeout";
    database.execute(
        "CREATE FUNCTION idle_limit() RETURNS text STABLE"
            + " RETURN current_setting('idle_in_transaction_session_timeout')");
    Sql.execute(both.connex(), "SET idle_in_transaction_session_timeout = '1h'");
    both.connex().setAutoCommit(autoCommit);

    // A function can see the limit in force meanwhile, so the test need not outwait one.
    assertThat(valueBy("memory", both.connex(), "SELECT MAX(idle_limit() || v) FROM a, b"))
        .isEqualTo("02");
    assertThat(Sql.value(both.connex(), show)).isEqualTo("1h");
  }

  @Test
  void leavesTheDriversAutosaveAsItWas() throws SQLException {
    PGConnection driver = both.connex().unwrap(PGConnection.class);
    driver.setAutosave(AutoSave.ALWAYS);
    both.connex().setAutoCommit(false);
    both.assertSameError(Query.of(TOTAL + " WHERE missing"));
    both.assertAnswers("memory", TOTAL);

    assertThat(driver.getAutosave()).isEqualTo(AutoSave.ALWAYS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE FUNCTION f(int, numeric) RETURNS boolean IMMUTABLE RETURN $1 < $2;"
            + " CREATE OPERATOR = (LEFTARG = int, RIGHTARG = numeric, FUNCTION = f)",
        "CREATE FUNCTION f(int, text) RETURNS boolean VOLATILE RETURN random() < 0.5;"
            + " CREATE OPERATOR * (LEFTARG = int, RIGHTARG = text, FUNCTION = f)"
      })
  void declinesOnceAnOperatorIsRedefinedOrVolatile(String definition) throws SQLException {
    database.execute("ALTER TABLE b ALTER k TYPE numeric");
    both.assertAnswers("memory", TOTAL);
    database.execute(definition);

    assertThat(both.assertDeclines(Query.of(TOTAL))).contains("operator");
  }

  @Test
  void noticesThatAColumnsTypeWasRenamed() throws SQLException {
    String bySize = "SELECT s, COUNT(*) FROM a JOIN b USING (k) GROUP BY s ORDER BY s";
    database.execute(
        "CREATE TYPE size AS ENUM ('small', 'large')",
        "ALTER TABLE a ADD s size DEFAULT 'small'",
        "UPDATE a SET s = 'large' WHERE v = 2");
    both.assertAnswers("memory", bySize);
    database.execute(
        "ALTER TYPE size RENAME TO old_size", "CREATE TYPE size AS ENUM ('large', 'small')");

    both.assertAnswers("memory", bySize);
  }

  @Test
  void neverRoundsAParameter() throws SQLException {
    both.executeOnBoth("SET extra_float_digits = 0");

    both.assertDeclines(Query.of(TOTAL + " WHERE a.v / CAST(3 AS float8) = ?", 1 / 3.0));
  }

  @Test
  void neverShowsItsOwnTransactionsSettings() {
    both.assertDeclines(
        Query.of("SELECT current_setting('transaction_read_only'), COUNT(*) FROM a, b"));
  }
}
