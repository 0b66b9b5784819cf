package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How many round trips a statement over three tables takes on PostgreSQL, counted on the wire. */
class RoundTripsIT {

  private static final String MEMORY = "connex.route=memory";

  private static TestDatabase database;
  private static RecordingRelay relay;
  private static int tablesMade;

  private String sql;

  @BeforeAll
  static void start() throws SQLException, IOException {
    database = Vendor.POSTGRESQL.createDatabase();
    relay = new RecordingRelay(database);
  }

  @AfterAll
  static void drop() throws SQLException {
    relay.close();
    database.close();
  }

  /** Nothing that Connex has learnt holds for new tables. */
  @BeforeEach
  void createTables() throws SQLException {
    int n = ++tablesMade;
    database.createTable("p" + n, "x AS id, 'region' || x % 7 AS region", 20);
    database.createTable("a" + n, "1 + x % 20 AS pid, x", 45);
    database.createTable("b" + n, "1 + x % 20 AS pid, x AS y", 45);
    sql =
        ("SELECT p.region, COUNT(*), AVG(a.x), SUM(b.y) FROM p# p JOIN a# a ON a.pid = p.id"
                + " JOIN b# b ON b.pid = p.id WHERE a.x > ? GROUP BY p.region ORDER BY 1 LIMIT 5")
            .replace("#", String.valueOf(n));
  }

  @ParameterizedTest
  @CsvSource({"on, true", "off, true", "on, false", "off, false"})
  void firstSightAndThenANewLiteral(String cache, boolean autoCommit) throws SQLException {
    try (QueryAssertions both = open(MEMORY, "connex.cache=" + cache)) {
      both.connex().setAutoCommit(autoCommit);
      assertTrips(11, both, withLiteral(1));
      assertTrips(6, both, withLiteral(22));
      assertThat(relay.statements())
          .noneMatch(text -> text.contains("pg_attribute") && !text.contains("pg_locks"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "true, 2, prepareThreshold=5",
    "false, 2, prepareThreshold=5",
    "true, 2, prepareThreshold=0",
    "false, 3, autosave=always"
  })
  void cachedOrPrepared(boolean autoCommit, int cached, String setting) throws SQLException {
    try (QueryAssertions both = open(MEMORY, setting)) {
      both.connex().setAutoCommit(autoCommit);
      warmUp(both);
      assertTrips(cached, both, withLiteral(1));
      assertTrips(cached, both, Query.of(sql, 1));
      assertTrips(cached + 1, both, Query.of(sql, 2));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pushdown(boolean autoCommit) throws SQLException {
    try (QueryAssertions both = open("connex.route=pushdown")) {
      both.connex().setAutoCommit(autoCommit);
      assertTrips(7, both, withLiteral(1));
      assertTrips(2, both, withLiteral(1));
      assertTrips(3, both, withLiteral(22));
      warmUp(both);
      assertTrips(2, both, Query.of(sql, 2));
    }
  }

  @Test
  void aCommitCostsOneLookAtTheDefinitionsAndTheFetches() throws SQLException {
    try (QueryAssertions both = open(MEMORY)) {
      both.assertSameAnswer(withLiteral(1));
      database.execute("UPDATE b" + tablesMade + " SET y = y + 1");
      assertTrips(4, both, withLiteral(1));
    }
  }

  @Test
  void aSnapshotThatIsOlderThanTheStatementCostsOneMore() throws SQLException {
    try (QueryAssertions both = open(MEMORY)) {
      both.connex().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      both.connex().setAutoCommit(false);
      both.assertSameAnswer(withLiteral(1));
      assertTrips(3, both, withLiteral(1));
    }
  }

  @Test
  void aTransactionThatHasWrittenAsksAnew() throws SQLException {
    try (QueryAssertions both = open(MEMORY)) {
      both.connex().setAutoCommit(false);
      Sql.execute(both.connex(), "UPDATE b" + tablesMade + " SET y = y");
      assertTrips(6, both, withLiteral(1));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {" -- the end", ";", " /* ; */ ; "})
  void theEndOfTheTextDoesNotMatter(String end) throws SQLException {
    sql += end;
    try (QueryAssertions both = open(MEMORY)) {
      both.assertSameAnswer(Query.of(sql, 1));
      assertTrips(2, both, Query.of(sql, 1));
    }
  }

  @Test
  void aValueWithFarMoreRowsHasTheNextRunEstimateAnew() throws SQLException {
    database.execute(
        "INSERT INTO a" + tablesMade + " SELECT 1, -x FROM generate_series(1, 5000) x");
    try (QueryAssertions both = open(MEMORY, "connex.cache=off")) {
      List<Boolean> estimated = new ArrayList<>();
      for (int value : List.of(1, 2, -5000, -4000, -3000, 1, 2, 3)) {
        relay.forget();
        both.assertSameAnswer(Query.of(sql, value));
        estimated.add(relay.statements().stream().anyMatch(text -> text.startsWith("EXPLAIN")));
      }
      assertThat(estimated).containsExactly(true, false, false, true, false, false, true, false);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"prepareThreshold=5", "prepareThreshold=-1"})
  void theEndOfTheWorkSharesAStatementWithTheCallersCursor(String setting) throws SQLException {
    try (Connection connex = relay.connex(MEMORY, setting);
        Statement statement = connex.createStatement()) {
      connex.setAutoCommit(false);
      statement.setFetchSize(1);
      statement.setMaxFieldSize(1);
      ResultSet rows = statement.executeQuery(withLiteral(1).sql());
      int count = 0;
      while (rows.next()) {
        assertThat(rows.getString(1)).isEqualTo("r");
        count++;
      }
      assertThat(count).isEqualTo(5);
      relay.forget();
      statement.executeQuery(withLiteral(1).sql());
      assertThat(relay.statements()).noneMatch(text -> text.startsWith("COPY"));
      assertThatThrownBy(() -> statement.execute("RELEASE connex"))
          .hasMessageContaining("does not exist");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anErrorInTheFirstTripIsTheDatabasesOwn(boolean autoCommit) throws SQLException {
    for (Query invalid :
        List.of(
            Query.of(sql.replace("a.x > ?", "a.missing > 1")),
            Query.of(sql.replace("?", "CAST(? AS int)"), "one"))) {
      try (QueryAssertions both = open(MEMORY)) {
        both.plain().setAutoCommit(autoCommit);
        both.connex().setAutoCommit(autoCommit);
        assertThat(both.assertSameError(invalid).getMessage())
            .isEqualTo(catchThrowable(() -> runAlone(invalid)).getMessage());
      }
    }
  }

  private static void runAlone(Query query) throws SQLException {
    try (Connection plain = database.plain()) {
      query.run(plain);
    }
  }

  /** At the fifth run the driver begins to name statements, and Connex looks for a pooler. */
  private void warmUp(QueryAssertions both) throws SQLException {
    for (int run = 0; run < 6; run++) {
      both.assertSameAnswer(withLiteral(1));
      both.assertSameAnswer(Query.of(sql, 1));
    }
  }

  private Query withLiteral(int value) {
    return Query.of(sql.replace("?", String.valueOf(value)));
  }

  private static QueryAssertions open(String... settings) throws SQLException {
    return new QueryAssertions(database.plain(), relay.connex(settings));
  }

  /** A forced route that did not answer would give an error. */
  private static void assertTrips(int most, QueryAssertions both, Query query) throws SQLException {
    relay.forget();
    both.assertSameAnswer(query);
    // The comparison reads the columns' origins, which the driver looks up with or without Connex.
    long lookUps = relay.statements().stream().filter(text -> text.contains("attnotnull")).count();
    assertThat(relay.roundTrips() - lookUps).isBetween(2L, (long) most);
  }
}
