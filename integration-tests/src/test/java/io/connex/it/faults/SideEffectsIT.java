package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Sql;
import io.connex.jdbc.FreshRuntime;
import io.connex.route.run.ConnexRuntime;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A statement with a side effect never runs under a deadline, so no effect can happen twice. */
class SideEffectsIT {
  private static final String JOIN = " FROM a JOIN b USING (k)";
  private static final String VOLATILE_BODY =
      " LANGUAGE plpgsql AS $$BEGIN PERFORM nextval('calls'); RETURN 1; END$$";

  private static PostgresDatabase database;

  private final RandomDeadlines deadlines = new RandomDeadlines(1);

  @BeforeAll
  static void load() throws SQLException {
    database = PostgresDatabase.create();
    database.execute(StoppedClient.SCHEMA);
    database.execute(
        "CREATE SEQUENCE calls",
        "CREATE FUNCTION tick(int) RETURNS int" + VOLATILE_BODY,
        "CREATE FUNCTION tick(int, int) RETURNS int" + VOLATILE_BODY,
        "CREATE FUNCTION ticks(few) RETURNS int" + VOLATILE_BODY,
        "CREATE OPERATOR ### (LEFTARG = int, RIGHTARG = int, FUNCTION = tick)",
        "CREATE AGGREGATE ticking(int) (SFUNC = tick, STYPE = int)",
        "CREATE VIEW numbered AS SELECT k, nextval('calls') AS n FROM few",
        "CREATE VIEW renumbered AS TABLE numbered",
        "CREATE VIEW operated AS SELECT k, k ### 1 AS n FROM few",
        "CREATE TABLE guarded AS TABLE few",
        "ALTER TABLE guarded ENABLE ROW LEVEL SECURITY",
        "CREATE POLICY audit ON guarded USING (tick(k) = 1)",
        "CREATE TABLE twin AS TABLE few",
        "CREATE TABLE keyed (k int PRIMARY KEY)",
        "CREATE SCHEMA other",
        "CREATE VIEW other.twin AS TABLE numbered",
        "ANALYZE",
        "CREATE ROLE effects_reader",
        "GRANT ALL ON SCHEMA public, other TO effects_reader",
        "GRANT ALL ON ALL TABLES IN SCHEMA public, other TO effects_reader",
        "GRANT ALL ON calls TO effects_reader");
  }

  @AfterAll
  static void drop() throws SQLException {
    database.execute("DROP OWNED BY effects_reader", "DROP ROLE effects_reader");
    database.close();
  }

  private Connection connect() throws SQLException {
    Connection connex =
        FreshRuntime.connect(database.url(), Map.of(), new ConnexRuntime(deadlines));
    Sql.execute(connex, "SET ROLE effects_reader");
    return connex;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT SUM(v), nextval('calls')" + JOIN,
        "SELECT SUM(v), pg_catalog.\"nextval\"('calls')" + JOIN,
        "SELECT SUM(v), pg_try_advisory_xact_lock(1)" + JOIN,
        "SELECT SUM(v), set_config('my.count', '1', TRUE)" + JOIN,
        "SELECT SUM(v), tick(1)" + JOIN,
        "SELECT SUM(v)" + JOIN + " LIMIT (SELECT tick(1))",
        "SELECT SUM(v)" + JOIN + ", tick(1)",
        "SELECT MAX(v) ### 1" + JOIN,
        "SELECT SUM(v), (SELECT MAX(few.ticks) FROM few)" + JOIN,
        "SELECT ticking(v), COUNT(*) FROM a JOIN few USING (k)",
        "SELECT SUM(n) FROM a JOIN numbered USING (k)",
        "SELECT SUM(n) FROM a JOIN renumbered USING (k)",
        "SELECT SUM(n) FROM a JOIN operated USING (k)",
        "SELECT SUM(n) FROM a JOIN other.twin USING (k)",
        "SELECT SUM(v), (SELECT MAX(n) FROM (TABLE numbered) t)" + JOIN,
        "SELECT COUNT(*) FROM few JOIN guarded USING (k)",
        "WITH w AS (INSERT INTO written VALUES (0, 0) RETURNING n) SELECT SUM(v)" + JOIN,
        "WITH w AS (SELECT SUM(v) AS s" + JOIN + ") INSERT INTO written SELECT s FROM w",
        "SELECT SUM(v) FROM (SELECT * FROM a FOR UPDATE) a JOIN b USING (k)",
        "SELECT SUM(v)" + JOIN + "; SELECT nextval('calls')"
      })
  void isNeverTried(String sql) throws SQLException {
    try (Connection connex = connect()) {
      assertNeverTried(connex, sql);
    }
  }

  @Test
  void selectIntoIsNeverTried() throws SQLException {
    try (Connection connex = connect()) {
      Sql.execute(connex, "SELECT SUM(v) INTO TEMPORARY copied" + JOIN);
      assertThat(deadlines.nativeTries.begun).isZero();
    }
  }

  @Test
  void aViewHidesNoPolicy() throws SQLException {
    try (Connection connex = connect()) {
      Sql.execute(
          connex, "CREATE VIEW inside AS TABLE guarded", "CREATE VIEW outside AS TABLE inside");
      try {
        assertNeverTried(connex, "SELECT COUNT(*) FROM few JOIN outside USING (k)");
      } finally {
        Sql.execute(connex, "DROP VIEW inside CASCADE");
      }
    }
  }

  @Test
  void aFunctionMayBeReplacedBetweenRuns() throws SQLException {
    String sql = "SELECT SUM(v + replaced(v))" + JOIN;
    database.execute("CREATE FUNCTION replaced(int) RETURNS int IMMUTABLE RETURN 1");
    try (Connection connex = connect()) {
      assertTried(connex, sql);
      database.execute("CREATE OR REPLACE FUNCTION replaced(int) RETURNS int" + VOLATILE_BODY);
      assertNeverTried(connex, sql);
    }
  }

  @Test
  void aViewMayBeReplacedBetweenRuns() throws SQLException {
    String sql = "SELECT SUM(n) FROM a JOIN changing USING (k)";
    try (Connection connex = connect()) {
      Sql.execute(connex, "CREATE VIEW changing AS SELECT k, 1 AS n FROM few");
      assertTried(connex, sql);
      database.execute("CREATE OR REPLACE VIEW changing AS SELECT k, tick(k) AS n FROM few");
      assertNeverTried(connex, sql);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "explained", "transaction"})
  void aFunctionMayBeCreatedAfterItWasMissed(String how) throws SQLException {
    String sql = "SELECT SUM(v), late_%s(1)%s".formatted(how, JOIN);
    try (Connection connex = connect()) {
      if (how.equals("transaction")) {
        Sql.execute(connex, "BEGIN");
      }
      String first =
          switch (how) {
            case "run" -> sql;
            case "explained" -> "EXPLAIN CONNEX " + sql;
            default -> "SELECT late_transaction(1), COUNT(*) FROM keyed JOIN keyed t USING (k)";
          };
      assertThrows(SQLException.class, () -> Sql.execute(connex, first));
      Sql.execute(connex, "ROLLBACK");
      database.execute("CREATE FUNCTION late_" + how + "(int) RETURNS int" + VOLATILE_BODY);
      assertNeverTried(connex, sql);
    }
  }

  @Test
  void theSearchPathMayChangeBetweenRuns() throws SQLException {
    String sql = "SELECT SUM(v) FROM a JOIN twin USING (k)";
    try (Connection connex = connect()) {
      assertTried(connex, sql);
      Sql.execute(connex, "SET search_path = other, public");
      assertNeverTried(connex, sql);
    }
  }

  private void assertTried(Connection connex, String sql) throws SQLException {
    int before = deadlines.nativeTries.begun;
    deadlines.begin(() -> {});
    Sql.execute(connex, sql);
    assertThat(deadlines.nativeTries.begun).isGreaterThan(before);
  }

  private void assertNeverTried(Connection connex, String sql) throws SQLException {
    int before = deadlines.nativeTries.begun;
    long expected;
    try (Connection plain = database.plain()) {
      Sql.execute(plain, "SET ROLE effects_reader");
      Sql.execute(plain, "SET search_path = " + Sql.value(connex, "SHOW search_path"));
      expected = callsOf(plain, sql);
    }
    for (int run = 0; run < 2; run++) {
      assertThat(callsOf(connex, sql)).isEqualTo(expected);
    }
    assertThat(deadlines.nativeTries.begun).as("native tries").isEqualTo(before);
  }

  private static long callsOf(Connection connection, String sql) throws SQLException {
    String next = "SELECT nextval('calls')";
    long before = Long.parseLong(Sql.value(connection, next));
    Sql.execute(connection, sql);
    return Long.parseLong(Sql.value(connection, next)) - before - 1;
  }
}
