package io.connex.it.routing;

import static io.connex.it.routing.Forum.CHILDREN;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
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

/** The memory route fetches fewer rows than a table has, where that cannot change the answer. */
class SmallerFetchesIT {
  @AutoClose private static TestDatabase database;

  @BeforeAll
  static void load() throws SQLException {
    database = Forum.on(Vendor.POSTGRESQL);
  }

  @Test
  void aSelectiveFilterPassesItsKeysOn() throws SQLException {
    try (QueryAssertions both =
        QueryAssertions.open(database, "connex.route=memory", "connex.cache=off")) {
      Query few = Query.of(CHILDREN + " WHERE u.id BETWEEN ? AND 12 GROUP BY u.id", 10);
      both.assertAnswers("memory", few);

      List<String> steps = Explanation.analyze(both.connex(), few).steps();

      assertThat(steps)
          .anyMatch(line -> line.matches("10 rows, .* ms: .*\"posts\".* IN \\(SELECT .*"));
      assertThat(steps).anyMatch(line -> line.matches("3 rows, .* ms: evaluate .*"));
    }
  }

  @Test
  void keysAreNeverPassedFromRowsThatALimitChose() throws SQLException {
    String sql =
        "SELECT COUNT(*) FROM (SELECT * FROM users LIMIT 5) u JOIN posts p ON p.user_id = u.id"
            + " WHERE u.land > 0";
    try (Connection connex = database.connex("connex.route=memory")) {
      assertThat(Explanation.of(connex, sql).fetches())
          .hasSize(2)
          .noneMatch(line -> line.contains(" IN (SELECT"));
    }
  }

  @Test
  void keysAreNeverPassedFromTheOptionalSide() throws SQLException {
    try (QueryAssertions both = QueryAssertions.open(database, "connex.route=memory")) {
      both.assertAnswers(
          "memory",
          "SELECT COUNT(*), COUNT(u.id) FROM posts p LEFT JOIN users u ON u.id = p.user_id AND u.id = 12");
    }
  }

  @Test
  void aTableOfFewDistinctRowsIsGroupedInItsFetch() throws SQLException {
    database.createTable(
        "clicks", "NULLIF(MOD(x, 50), 3) AS user_id, MOD(x, 7) - 3 AS points", 150_000);
    try (QueryAssertions both = QueryAssertions.open(database, "connex.route=memory")) {
      for (String query :
          List.of(
              "SELECT u.land, COUNT(*), SUM(c.points), MAX(c.points), AVG(u.id), COUNT(DISTINCT c.points),"
                  + " percentile_disc(0.3) WITHIN GROUP (ORDER BY c.points)"
                  + " FROM users u LEFT JOIN clicks c ON c.user_id = u.id GROUP BY u.land",
              "SELECT MAX(n), SUM(total) FROM (SELECT u.id, COUNT(*) n, SUM(c.points * u.land) total"
                  + " FROM users u JOIN clicks c ON c.user_id = u.id GROUP BY u.id) per_user",
              "SELECT COUNT(*) FROM clicks c, users u WHERE u.id < 3")) {
        both.assertAnswers("memory", query);
        assertThat(Explanation.of(both.connex(), query).fetches())
            .anyMatch(line -> line.matches(".*COUNT\\(\\*\\) AS n FROM \"clicks\".*"));
      }
    }
  }
}
