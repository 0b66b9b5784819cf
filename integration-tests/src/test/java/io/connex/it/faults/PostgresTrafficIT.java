package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What Connex sends to PostgreSQL: which texts, how many bytes, and for which locks. */
class PostgresTrafficIT {
  private static final String MEMORY = "connex.route=memory";
  private static final String JOIN = " FROM c JOIN o ON o.cid = c.id JOIN v ON v.cid = c.id ";

  private static TestDatabase database;
  private static RecordingRelay relay;

  @BeforeAll
  static void load() throws SQLException, IOException {
    database = Vendor.POSTGRESQL.createDatabase();
    database.createTable("c", "x AS id, 'secret' || x % 2 AS region, 'secret' || x AS name", 20);
    database.createTable(
        "o", "x AS id, 1 + x % 20 AS cid, 7654321 AS amount, 'secret' || x % 7 AS note", 4000);
    database.createTable("v", "x AS id, 1 + x % 20 AS cid", 2000);
    database.execute(
        "CREATE TABLE po (cid int, amount int, yr int) PARTITION BY LIST (yr)",
        "CREATE TABLE po1 PARTITION OF po FOR VALUES IN (1)",
        "CREATE TABLE po2 PARTITION OF po FOR VALUES IN (2)",
        "INSERT INTO po SELECT cid, 1, 1 + id / 2001 FROM o",
        "CREATE VIEW yearly AS SELECT yr, cid, SUM(amount) AS amount FROM po GROUP BY yr, cid",
        "ANALYZE po");
    relay = new RecordingRelay(database);
  }

  @AfterAll
  static void drop() throws SQLException {
    relay.close();
    database.close();
  }

  /** The queries rank texts, compute across tables, and read the groups of an inner block. */
  @ParameterizedTest
  @CsvSource({"memory, true", "memory, false", "pushdown, true", "auto, true"})
  void noValueIsInTheTextOfAStatement(String route, boolean autoCommit) throws SQLException {
    try (QueryAssertions both =
        new QueryAssertions(database.plain(), relay.connex("connex.route=" + route))) {
      both.connex().setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      both.connex().setAutoCommit(autoCommit);
      relay.forget();
      for (Query query :
          List.of(
              Query.of("SELECT c.region, MAX(o.note)" + JOIN + "GROUP BY 1"),
              Query.of("SELECT COUNT(*)" + JOIN + "WHERE o.note || c.name <> ?", "secret"),
              Query.of(
                  "SELECT SUM(o.amount) + ?" + JOIN + "WHERE c.name <> ? AND v.id < ? LIMIT ?",
                  7654321,
                  "secret3",
                  7654321,
                  7654321),
              Query.of(
                  "SELECT COUNT(*) FROM c JOIN (SELECT c.name, o.amount"
                      + JOIN
                      + "GROUP BY 1, 2 HAVING COUNT(*) > 1) t ON t.name = c.name"))) {
        both.assertSameAnswer(query);
        String taken = Explanation.analyze(both.connex(), query).route();
        assertThat(taken)
            .isIn(route.equals("auto") ? List.of("memory", "pushdown") : List.of(route));
      }
      assertThat(relay.statements())
          .anyMatch(text -> text.contains("o.note"))
          .noneMatch(text -> text.contains("secret") || text.contains("7654321"));
    }
  }

  @Test
  void aFetchWithBoundValuesComesInBatchesThatFitTheBudget() throws SQLException {
    database.createTable("wide", "x AS id, repeat('.', 2000) || x % 2 AS body", 5000);
    Query query =
        Query.of("SELECT COUNT(DISTINCT w.body) FROM wide w JOIN o ON o.id = w.id AND w.id > ?", 0);
    try (QueryAssertions both =
        new QueryAssertions(
            database.plain(), relay.connex(MEMORY, "connex.memory=2m", "connex.cache=off"))) {
      both.assertAnswers("memory", query);
      relay.forget();
      query.run(both.connex());
      // 10 MB, at no more than a sixteenth of the budget each.
      assertThat(relay.executions()).isBetween(70L, 120L);
    }
  }

  @Test
  void aLongKeyIsSentOnceHoweverManyGroupsHaveIt() throws SQLException {
    database.createTable("doc", "x AS id, repeat(md5(x::text), 64) AS body", 10);
    database.createTable("reader", "1 + x % 10 AS doc, x AS u", 6000);
    String sql =
        "SELECT r.u, d.body, COUNT(*) FROM doc d JOIN reader r ON r.doc = d.id"
            + " JOIN c ON c.id = d.id GROUP BY d.body, r.u ORDER BY 3 DESC, 1 LIMIT 2";
    try (QueryAssertions both =
        new QueryAssertions(database.plain(), relay.connex(MEMORY, "connex.memory=4m"))) {
      relay.forget();
      both.assertAnswers("memory", sql);
      // One text for each group would be 12 MB.
      assertThat(relay.bytes()).isLessThan(400_000);
    }
  }

  @Test
  void veryManyParametersAreSentOnlyOnce() throws SQLException {
    int count = 20_000;
    String list = String.join(",", Collections.nCopies(count, "?"));
    Query query =
        Query.of(
            "SELECT c.region, COUNT(*)" + JOIN + "WHERE o.id IN (" + list + ") GROUP BY 1",
            IntStream.range(3900, 3900 + count).boxed().toArray());
    try (QueryAssertions both = new QueryAssertions(database.plain(), relay.connex())) {
      relay.forget();
      both.assertSameAnswer(query);
      assertThat(relay.statements()).filteredOn(text -> text.contains("$" + count)).hasSize(1);
      assertThat(Explanation.of(both.connex(), query).reason()).contains("many parameters");
    }
  }

  @Test
  void aForcedRouteTakesManyParameters() throws SQLException {
    String list = String.join(",", Collections.nCopies(600, "?"));
    try (QueryAssertions both = QueryAssertions.open(database, MEMORY)) {
      both.assertAnswers(
          "memory",
          Query.of(
              "SELECT COUNT(*)" + JOIN + "WHERE o.id IN (" + list + ")",
              IntStream.range(0, 600).boxed().toArray()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown", "auto"})
  void takesNoLockOnAPrunedPartition(String route) throws SQLException {
    String select = "SELECT c.region, SUM(p.amount) FROM c JOIN v ON v.cid = c.id JOIN ";
    try (Connection loader = database.plain();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=" + route)) {
      loader.setAutoCommit(false);
      Sql.execute(loader, "TRUNCATE po1");
      both.executeOnBoth("SET lock_timeout = '100ms'");
      for (Query query :
          List.of(
              Query.of(select + "po p ON p.cid = c.id WHERE p.yr = 2 GROUP BY 1"),
              Query.of(select + "po p ON p.cid = c.id WHERE p.yr = ? GROUP BY 1", 2),
              Query.of(select + "yearly p ON p.cid = c.id AND p.yr = 2 GROUP BY 1"),
              Query.of(select + "po p ON p.cid = c.id AND p.yr = c.id WHERE c.id = 2 GROUP BY 1"),
              Query.of(
                  select + "(SELECT * FROM po) p ON p.cid = c.id WHERE p.yr > 1 GROUP BY 1"))) {
        if (route.equals("auto")) {
          both.assertSameAnswer(query);
        } else {
          both.assertAnswers(route, query);
        }
      }
    }
  }
}
