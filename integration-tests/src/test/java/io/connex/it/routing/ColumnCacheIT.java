package io.connex.it.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cache serves columns while they are current, and a change always gets past it. */
class ColumnCacheIT {
  private static final String MEMORY = "connex.route=memory";
  private static final String AN_HOUR = "connex.cache.maxAge=1h";
  private static final Query TOTAL =
      Query.of("SELECT a.name, SUM(b.v) FROM a JOIN b ON a.k = b.k GROUP BY a.name ORDER BY 1");

  @AutoClose private PostgresDatabase database;
  @AutoClose private QueryAssertions both;

  @BeforeEach
  void load() throws SQLException {
    database = PostgresDatabase.create();
    database.createTable("a", "x % 5 AS k, 'n' || x % 3 AS name", 30);
    database.createTable("b", "x % 5 AS k, x AS v, TIMESTAMPTZ '2020-01-01 23:00+00' AS at", 40);
    both = QueryAssertions.open(database, MEMORY);
  }

  @Test
  void isSharedAcrossConnectionsAndQueries() throws SQLException {
    warm(both, TOTAL);
    try (QueryAssertions other = QueryAssertions.open(database, MEMORY)) {
      Query narrower = Query.of("SELECT COUNT(*) FROM a JOIN b ON a.k = b.k");
      assertThat(cachedFetches(other.connex(), narrower)).isEqualTo(2);
      other.assertAnswers("memory", narrower);
    }
  }

  @Test
  void canBeSwitchedOff() throws SQLException {
    warm(both, TOTAL);
    try (Connection off = database.connex(MEMORY, "connex.cache=off")) {
      assertThat(cachedFetches(off, TOTAL)).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE b SET v = v + 1",
        "TRUNCATE a",
        "ALTER TABLE b ALTER v TYPE real",
        "ALTER TABLE b RENAME v TO w; ALTER TABLE b ADD v numeric DEFAULT 1.5",
        "DROP TABLE a; CREATE TABLE a AS SELECT 1 AS k, 'other' AS name"
      })
  void anotherClientsCommitDefeatsIt(String change) throws SQLException {
    warm(both, TOTAL);
    database.execute(change);

    both.assertAnswers("memory", TOTAL);
  }

  @Test
  void aCommitThatWasUnderWayWhenTheColumnsWereReadDefeatsIt() throws SQLException {
    try (Connection writer = database.plain()) {
      writer.setAutoCommit(false);
      Sql.execute(writer, "UPDATE b SET v = 0");
      database.execute("INSERT INTO a VALUES (1, 'later')");
      warm(both, TOTAL);
      writer.commit();
    }

    both.assertAnswers("memory", TOTAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"connex.cache=on", AN_HOUR})
  void theCallersOwnWriteDefeatsItAndDoesNotEnterIt(String setting) throws SQLException {
    try (QueryAssertions writing = QueryAssertions.open(database, MEMORY, setting)) {
      Connection connex = writing.connex();
      connex.setAutoCommit(false);
      warm(writing, TOTAL);
      Sql.execute(connex, "UPDATE b SET v = 0");

      assertThat(TOTAL.run(connex).texts()).hasToString("[[n0, 0], [n1, 0], [n2, 0]]");
      both.assertAnswers("memory", TOTAL);
      connex.rollback();
    }
  }

  @Test
  void anOlderSnapshotKeepsItsOwnRows() throws SQLException {
    both.plain().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    both.connex().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
    both.plain().setAutoCommit(false);
    both.connex().setAutoCommit(false);
    warm(both, TOTAL);
    database.execute("UPDATE b SET v = 0");
    try (QueryAssertions newer = QueryAssertions.open(database, MEMORY, AN_HOUR)) {
      TOTAL.run(newer.connex());
    }
    try (QueryAssertions newer = QueryAssertions.open(database, MEMORY)) {
      warm(newer, TOTAL);
    }

    both.assertAnswers("memory", TOTAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"connex.cache=on", AN_HOUR})
  void aRoleChangeAndARevokedGrantDefeatIt(String setting) throws SQLException {
    String reader = database.name() + "_reader";
    String group = database.name() + "_group";
    String stranger = database.name() + "_stranger";
    database.execute(
        "CREATE ROLE " + group,
        "CREATE ROLE " + stranger,
        "CREATE ROLE " + reader + " IN ROLE " + group,
        "GRANT SELECT ON a, b TO " + group);
    try (QueryAssertions client = QueryAssertions.open(database, MEMORY, setting)) {
      client.executeOnBoth("SET ROLE " + reader);
      warm(client, TOTAL);
      client.executeOnBoth("SET ROLE " + stranger);
      assertThat(client.assertSameError(TOTAL).getSQLState()).isEqualTo("42501");

      client.executeOnBoth("SET ROLE " + reader);
      warm(client, TOTAL);
      database.execute("REVOKE " + group + " FROM " + reader);
      assertThat(client.assertSameError(TOTAL).getSQLState()).isEqualTo("42501");
    }
  }

  @Test
  void aSettingOrAParameterDefeatsIt() throws SQLException {
    String byDay =
        "SELECT CAST(b.at AS date), COUNT(*) FROM a JOIN b ON a.k = b.k WHERE b.v > ? GROUP BY 1";
    both.executeOnBoth("SET TIME ZONE 'UTC'");
    warm(both, Query.of(byDay, 10));

    both.assertAnswers("memory", Query.of(byDay, 20));
    both.executeOnBoth("SET TIME ZONE 'Asia/Tokyo'");
    both.assertAnswers("memory", Query.of(byDay, 10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "b WHERE at < now()",
        "b WHERE at < CURRENT_TIMESTAMP",
        "b WHERE at < 'today'",
        "b WHERE v > length(current_setting('application_name'))",
        "b_view",
        "b_secured"
      })
  void keepsNothingThatASnapshotCannotVouchFor(String source) throws SQLException {
    database.execute(
        "CREATE VIEW b_view AS SELECT * FROM b",
        "CREATE TABLE b_secured AS SELECT * FROM b",
        "ALTER TABLE b_secured ENABLE ROW LEVEL SECURITY");
    String rows = "(SELECT k FROM " + source + ")";
    Query query = Query.of("SELECT COUNT(*) FROM " + rows + " x JOIN " + rows + " y ON x.k = y.k");
    both.assertAnswers("memory", query);

    assertThat(cachedFetches(both.connex(), query)).isZero();
  }

  @Test
  void maxAgeAcceptsOldRowsButNotAnOldDefinition() throws SQLException {
    try (QueryAssertions dashboard = QueryAssertions.open(database, MEMORY, AN_HOUR);
        QueryAssertions impatient =
            QueryAssertions.open(database, MEMORY, "connex.cache.maxAge=1ms")) {
      warm(dashboard, TOTAL);
      Object before = TOTAL.run(dashboard.connex()).texts();
      database.execute("UPDATE b SET v = 0");

      assertThat(TOTAL.run(dashboard.connex()).texts()).isEqualTo(before);
      impatient.assertAnswers("memory", TOTAL);
      both.assertAnswers("memory", TOTAL);
      database.execute("ALTER TABLE b ALTER v TYPE numeric USING 0.5");
      dashboard.assertAnswers("memory", TOTAL);
    }
  }

  @Test
  void maxAgeDoesNotServeWhatAnOldSnapshotRead() throws SQLException {
    try (QueryAssertions old = QueryAssertions.open(database, MEMORY, AN_HOUR);
        QueryAssertions dashboard = QueryAssertions.open(database, MEMORY, AN_HOUR)) {
      old.executeOnBoth("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1");
      database.execute("UPDATE b SET v = 0");
      warm(old, TOTAL);

      dashboard.assertAnswers("memory", TOTAL);
    }
  }

  @Test
  void maxAgeDoesNotReachIntoAnOldSnapshot() throws SQLException {
    try (QueryAssertions old = QueryAssertions.open(database, MEMORY, AN_HOUR);
        QueryAssertions dashboard = QueryAssertions.open(database, MEMORY, AN_HOUR)) {
      old.executeOnBoth("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1");
      database.execute("UPDATE b SET v = 0");
      warm(dashboard, TOTAL);

      old.assertAnswers("memory", TOTAL);
    }
  }

  @Test
  void givesWayToQueriesWithinTheBudget() throws SQLException {
    database.createTable("wide", "x % 100 AS k, x AS v", 60_000);
    try (QueryAssertions tight = QueryAssertions.open(database, MEMORY, "connex.memory=4m")) {
      String sum = "SELECT SUM(w.v + %d) FROM wide w JOIN a ON a.k = w.k";
      warm(tight, Query.of(sum.formatted(0)));
      for (int addend = 1; addend < 12; addend++) {
        tight.assertAnswers("memory", sum.formatted(addend));
      }

      assertThat(cachedFetches(tight.connex(), Query.of(sum.formatted(11)))).isEqualTo(2);
      assertThat(cachedFetches(tight.connex(), Query.of(sum.formatted(0)))).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"b.v %> 0", "CAST(b.l AS int) > 0", "b.v IN (SELECT v FROM b c WHERE c.mine)"})
  void keepsNothingThatAHiddenFunctionFilters(String filter) throws SQLException {
    String above = " STABLE RETURN %s - CAST(current_setting('app.least') AS int)";
    boolean cast = filter.startsWith("CAST");
    database.execute(
        "CREATE FUNCTION above(int, int) RETURNS boolean" + above.formatted("$1") + " > $2",
        "CREATE OPERATOR %> (LEFTARG = int, RIGHTARG = int, FUNCTION = above)",
        "CREATE FUNCTION mine(b) RETURNS boolean" + above.formatted("$1.v") + " > 0",
        "CREATE TYPE level AS ENUM ('9')",
        "CREATE FUNCTION excess(level) RETURNS int" + above.formatted("3"),
        cast ? "CREATE CAST (level AS int) WITH FUNCTION excess" : "SELECT 1",
        "ALTER TABLE b ADD l level DEFAULT '9'");
    String sql = "SELECT COUNT(*) FROM a JOIN b USING (k) WHERE " + filter;
    for (int least : new int[] {1, 5}) {
      both.executeOnBoth("SET app.least = " + least);
      both.assertAnswers("memory", sql);
    }
  }

  @Test
  void anOldSnapshotDoesNotHideNewDefinitions() throws SQLException {
    database.execute("ALTER TABLE b ADD w int DEFAULT 7");
    both.executeOnBoth("BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT 1");
    try (QueryAssertions other = QueryAssertions.open(database, MEMORY)) {
      warm(other, TOTAL);
    }
    database.execute("ALTER TABLE b RENAME v TO old; ALTER TABLE b RENAME w TO v");

    both.assertAnswers("memory", TOTAL);
  }

  @Test
  void textThatWasNotKeptDoesNotFillTheBudget() throws SQLException {
    database.createTable(
        "notes", "x % 5 AS k, x % 40 AS part, repeat(md5('' || x), 8) AS t", 40_000);
    String sql = "SELECT COUNT(DISTINCT t) FROM a JOIN notes n ON a.k = n.k WHERE part = ?";
    try (QueryAssertions tight = QueryAssertions.open(database, MEMORY, "connex.memory=5m")) {
      for (int part = 0; part < 40; part++) {
        tight.assertAnswers("memory", Query.of(sql, part));
      }
    }
  }

  @Test
  void aSmallBudgetDoesNotBindAnotherConnection() throws SQLException {
    database.createTable("notes", "x % 5 AS k, repeat(md5('' || x), 8) AS t", 20_000);
    try (QueryAssertions tight = QueryAssertions.open(database, MEMORY, "connex.memory=2m")) {
      warm(tight, TOTAL);
    }

    both.assertAnswers("memory", "SELECT COUNT(DISTINCT t) FROM a JOIN notes n ON a.k = n.k");
  }

  private static void warm(QueryAssertions client, Query query) throws SQLException {
    client.assertAnswers("memory", query);
    assertThat(cachedFetches(client.connex(), query)).isEqualTo(2);
    client.assertSameAnswer(query);
  }

  static long cachedFetches(Connection connex, Query query) throws SQLException {
    return Explanation.analyze(connex, query).steps().stream()
        .filter(step -> step.contains(": cached:"))
        .count();
  }
}
