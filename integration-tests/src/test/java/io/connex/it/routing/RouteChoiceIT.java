package io.connex.it.routing;

import static io.connex.it.routing.Forum.CHILDREN;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Choices made from statistics alone. Each is explained before it runs, so no time has a say. */
class RouteChoiceIT {
  @AutoClose private static TestDatabase database;

  @BeforeAll
  static void load() throws SQLException {
    database = Forum.on(Vendor.POSTGRESQL);
  }

  @Test
  void aSkewedFanOutGoesToMemoryWithItsNumbers() throws SQLException {
    Explanation plan = explain(CHILDREN + " GROUP BY u.id");

    plan.assertRoute("memory");
    assertThat(plan.reason())
        .containsPattern("about \\d{2,3},000,000 joined rows.*about 220,000 fetched rows");
  }

  @Test
  void tablesThatCannotFitTheBudgetAreJoinedWhereTheyAre() throws SQLException {
    Query query = Query.of(CHILDREN + " GROUP BY u.id ORDER BY 2 DESC, 1 LIMIT 2");
    try (Connection connex = database.connex("connex.memory=100k")) {
      Explanation plan = Explanation.of(connex, query);

      plan.assertRoute("pushdown");
      assertThat(plan.lines()).contains("width: 1").anyMatch(line -> line.startsWith("sql: WITH "));
      assertThat(query.run(connex).texts())
          .containsExactly(List.of("1", "10000", "10000"), List.of("2", "5", "5"));
    }
  }

  @Test
  void aBudgetThatRunsOutOnTheWayLeadsThereToo() throws SQLException {
    Query query = Query.of(CHILDREN + " GROUP BY u.id ORDER BY 2 DESC, 1 LIMIT 1");
    try (Connection connex = database.connex("connex.memory=2m", "connex.cache=off")) {
      Explanation.of(connex, query).assertRoute("memory");

      Explanation.analyze(connex, query).assertRoute("pushdown");
      assertThat(query.run(connex).texts()).containsExactly(List.of("1", "10000", "10000"));
    }
  }

  @Test
  void theSameShapeForOneParentStaysWithTheDatabase() throws SQLException {
    Explanation plan = explain(CHILDREN + " WHERE u.id = 77 GROUP BY u.id");

    plan.assertRoute("native");
    assertThat(plan.reason()).contains("quick").containsPattern("\\d ms");
  }

  @Test
  void aKeyJoinStaysWithTheDatabase() throws SQLException {
    Explanation plan =
        explain(
            "SELECT u.land, COUNT(*) FROM users u JOIN posts p ON p.user_id = u.id GROUP BY u.land");

    plan.assertRoute("native");
    assertThat(plan.reason()).contains("likely to be faster", "joined rows");
  }

  @Test
  void aProbeForColumnsStaysWithTheDatabase() throws SQLException {
    explain("SELECT * FROM (" + CHILDREN + " GROUP BY u.id) probe WHERE 1 = 0")
        .assertRoute("native");
    explain(CHILDREN + " GROUP BY u.id LIMIT 0").assertRoute("native");
  }

  @Test
  void h2KeepsWhatItsIndexesFind() throws SQLException {
    try (TestDatabase h2 = Forum.on(Vendor.H2);
        Connection connex = h2.connex()) {
      Explanation.of(connex, CHILDREN + " WHERE u.id = 77 GROUP BY u.id").assertRoute("native");
      Explanation.of(connex, CHILDREN + " GROUP BY u.id").assertRoute("memory");
    }
  }

  private static Explanation explain(String sql) throws SQLException {
    try (Connection connex = database.connex("connex.cache=off")) {
      return Explanation.of(connex, sql);
    }
  }
}
