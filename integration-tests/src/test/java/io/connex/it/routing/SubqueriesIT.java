package io.connex.it.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.LoggedDecisions;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Subqueries are rewritten where that spares the database work, and are read no more than needed.
 */
@Timeout(60)
class SubqueriesIT {
  @AutoClose private static TestDatabase database;

  @AutoClose private final LoggedDecisions decisions = new LoggedDecisions();

  @BeforeAll
  static void load() throws SQLException {
    database = Forum.on(Vendor.POSTGRESQL);
    database.execute("ALTER TABLE posts ADD PRIMARY KEY (id)", "ANALYZE");
  }

  /** The database would scan the comments once for each of 20,000 users. */
  @Test
  void aCorrelatedCountWithoutAnIndexIsTakenOnItsFirstRun() throws SQLException {
    Query query =
        Query.of("SELECT SUM((SELECT COUNT(*) FROM comments c WHERE c.id = u.id)) FROM users u");
    try (Connection connex = database.connex()) {
      assertThat(query.run(connex).texts()).containsExactly(List.of("20000"));
      assertThat(decisions.last()).matches("route: (memory|pushdown);.*did not answer in time.*");
    }
  }

  @Test
  void oneThatAnIndexServesHasNoDeadline() throws SQLException {
    String sql =
        "SELECT u.id, (SELECT COUNT(*) FROM comments c WHERE c.user_id = u.id) FROM users u"
            + " WHERE u.land = 3";
    try (Connection connex = database.connex()) {
      Explanation explained = Explanation.of(connex, sql);

      explained.assertRoute("native");
      assertThat(explained.lines()).noneMatch(line -> line.startsWith("try:"));
    }
  }

  @Test
  void aGroupedSubqueryReadsOnlyTheRowsOfTheChosenKeys() throws SQLException {
    Query query =
        Query.of(
            "SELECT u.id, g.n FROM users u LEFT JOIN (SELECT user_id, COUNT(*) n FROM posts"
                + " GROUP BY user_id) g ON g.user_id = u.id WHERE u.id IN (?, 13)",
            12);
    assertThat(fetchesOf(query)).singleElement().asString().startsWith("10 rows");
  }

  @Test
  void keysThatAreJoinedBackAreNotListed() throws SQLException {
    Query query =
        Query.of(
            "SELECT k.land, SUM(p.user_id) FROM (SELECT DISTINCT u.land, p.id FROM users u"
                + " LEFT JOIN posts p ON p.user_id = u.id) k LEFT JOIN posts p ON p.id = k.id"
                + " GROUP BY k.land");
    assertThat(fetchesOf(query)).hasSize(2);
  }

  @Test
  void aTableThatChoosesItsRowsIsReadOnce() throws SQLException {
    Query query =
        Query.of(
            "WITH r AS (SELECT user_id, RANK() OVER (PARTITION BY user_id ORDER BY id) n FROM posts"
                + " WHERE id < 500) SELECT COUNT(*) FROM r a JOIN r b USING (user_id)"
                + " WHERE a.n = 1 AND b.n > 1");
    assertThat(fetchesOf(query)).hasSize(1);
  }

  private static List<String> fetchesOf(Query query) throws SQLException {
    try (QueryAssertions both =
        QueryAssertions.open(database, "connex.route=memory", "connex.cache=off")) {
      both.assertAnswers("memory", query);
      return Explanation.analyze(both.connex(), query).steps().stream()
          .filter(step -> step.contains("SELECT"))
          .toList();
    }
  }
}
