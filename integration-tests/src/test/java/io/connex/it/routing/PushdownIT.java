package io.connex.it.routing;

import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.route.explain.Inspector;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What is special to the pushdown route. The cases and the generated queries check its answers. */
class PushdownIT {
  private static final String CHILDREN =
      "SELECT p.id, COUNT(DISTINCT c.id) AS n, SUM(c.x * p.x) AS total"
          + " FROM parent p LEFT JOIN child c ON c.parent = p.id GROUP BY p.id ORDER BY p.id";

  @AutoClose private TestDatabase database;
  @AutoClose private QueryAssertions both;

  @BeforeEach
  void create() throws SQLException {
    database = Vendor.POSTGRESQL.createDatabase();
    database.execute(
        "CREATE TABLE parent (id integer PRIMARY KEY, x double precision)",
        "CREATE TABLE child (id integer PRIMARY KEY, parent integer, x double precision)",
        "INSERT INTO parent VALUES (1, 2), (2, 3), (3, 5)",
        "INSERT INTO child VALUES (1, 1, 2), (2, 1, -1), (3, 2, 4), (4, NULL, 8)");
    both = QueryAssertions.open(database, "connex.route=pushdown");
  }

  @Test
  void theRewriteServesAsAViewWhileTheRowsChange() throws SQLException {
    database.execute("CREATE VIEW fast AS " + rewrite(CHILDREN));
    database.execute(
        "INSERT INTO child VALUES (5, 3, 1), (6, 1, NULL)", "DELETE FROM child WHERE id = 3");

    assertThat(Query.of("SELECT * FROM fast").run(both.plain()).texts())
        .isEqualTo(Query.of(CHILDREN).run(both.plain()).texts());
  }

  @Test
  void itRunsInAReadOnlyTransactionAndLeavesItOpen() throws SQLException {
    both.executeOnBoth("BEGIN READ ONLY");
    both.assertAnswers("pushdown", CHILDREN);

    assertThat(Sql.value(both.connex(), "SHOW transaction_read_only")).isEqualTo("on");
  }

  @Test
  void aKeyIsTrustedOnlyWhileItHolds() throws SQLException {
    both.assertAnswers("pushdown", CHILDREN);
    database.execute("CREATE TABLE heir () INHERITS (child)", "INSERT INTO heir VALUES (1, 1, 7)");
    both.assertAnswers("pushdown", CHILDREN);

    database.execute("DROP TABLE heir", "ANALYZE child");
    both.assertAnswers("pushdown", CHILDREN);
    database.execute(
        "ALTER TABLE child DROP CONSTRAINT child_pkey", "INSERT INTO child VALUES (1, 1, 7)");
    both.assertAnswers("pushdown", CHILDREN);
  }

  @Test
  void anInfiniteFactorIsAnErrorRatherThanAWrongSum() throws SQLException {
    database.execute("UPDATE parent SET x = 'Infinity' WHERE id = 1");

    assertThat(both.assertDeclines(Query.of(CHILDREN))).contains("needs finite numbers");
  }

  @Test
  void itsOwnNamesHideNoneOfTheUsers() throws SQLException {
    database.execute(
        "CREATE TABLE groups_1 AS SELECT 7 AS id", "CREATE TABLE \"c_1\" AS SELECT * FROM child");

    both.assertAnswers(
        "pushdown",
        "SELECT COUNT(*), (SELECT id FROM Groups_1) FROM child c JOIN c_1 d ON d.parent = c.parent");
  }

  @Test
  void aViewIsReadOnceForAllPasses() throws SQLException {
    database.execute("CREATE VIEW some_child AS SELECT * FROM child LIMIT 3");

    assertThat(rewrite(CHILDREN.replace("JOIN child", "JOIN some_child")))
        .containsOnlyOnce("\"some_child\"")
        .contains("subquery_1 AS MATERIALIZED");
  }

  @Test
  void aViewIsReadOnceForAllPassesOnDuckDb() throws SQLException {
    try (TestDatabase duck = Vendor.DUCKDB.createDatabase();
        Connection connection = duck.connex()) {
      duck.execute(
          "CREATE TABLE parent (id integer, x double)",
          "CREATE TABLE stored (id integer, parent integer, x double)",
          "CREATE VIEW child AS SELECT * FROM stored LIMIT 3");

      assertThat(connection.unwrap(Inspector.class).rewrite(CHILDREN))
          .containsOnlyOnce("\"child\"")
          .contains("subquery_1 AS MATERIALIZED");
    }
  }

  @Test
  void aFilterThatChoosesRowsRunsOnceForAllPasses() throws SQLException {
    String filter = " AND c.id IN (SELECT id FROM child LIMIT 2) GROUP BY";

    assertThat(rewrite(CHILDREN.replace(" GROUP BY", filter)))
        .containsOnlyOnce("LIMIT 2")
        .contains("subquery_1 AS MATERIALIZED");
  }

  @Test
  void countsPassTheRangeOfALong() throws SQLException {
    database.createTable("wide", "1 AS k", 10_000);
    String join = " FROM wide a, wide b, wide c, wide d, wide e, parent p WHERE p.id = a.k";
    String keys = " AND a.k = b.k AND b.k = c.k AND c.k = d.k AND d.k = e.k";

    String sql = "SELECT SUM(CAST(p.id AS bigint))" + join + keys;
    assertThat(valueBy("pushdown", both.connex(), sql)).isEqualTo("100000000000000000000");
  }

  @Test
  void onlyAnAggregateQueryHasARewrite() {
    assertThatThrownBy(() -> rewrite("DELETE FROM child"))
        .hasMessageContaining("not a single query");
  }

  private String rewrite(String sql) throws SQLException {
    return both.connex().unwrap(Inspector.class).rewrite(sql);
  }
}
