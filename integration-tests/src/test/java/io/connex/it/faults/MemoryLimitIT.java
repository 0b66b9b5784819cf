package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;

/** Connex stays within its budget, and needs little of it for each row. */
class MemoryLimitIT {
  private static final String LARGE = "SELECT COUNT(*) FROM big a JOIN big b ON a.k = b.k";
  private static final String SMALL = "SELECT COUNT(*) FROM small a JOIN small b ON a.k = b.k";

  @TempDir private Path folder;

  @ParameterizedTest
  @EveryVendor
  void pastTheBudgetAutoFallsBackAndAForcedRouteFailsClearly(Vendor vendor) throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        QueryAssertions forced =
            QueryAssertions.open(database, "connex.route=memory", "connex.memory=2m");
        QueryAssertions auto =
            QueryAssertions.open(database, "connex.route=auto", "connex.memory=2m")) {
      // One hot key makes the memory route attractive; the others are too many for the budget.
      database.createTable(
          "big", "CASE WHEN x <= 2000 THEN 'hot' ELSE x || REPEAT('.', 100) END AS k", 50_000);
      database.createTable("small", "MOD(x, 2) AS k", 10);
      database.execute("CREATE INDEX big_k ON big (k)");
      forced.connex().setAutoCommit(false);
      Sql.execute(forced.connex(), "INSERT INTO small VALUES (7)");

      for (int attempt = 0; attempt < 3; attempt++) {
        assertThatThrownBy(() -> Query.of(LARGE).run(forced.connex()))
            .isInstanceOf(SQLException.class)
            .hasMessageContaining("connex.memory");
      }
      forced.connex().commit();

      assertThat(forced.assertAnswers("memory", SMALL).texts()).containsExactly(List.of("51"));
      auto.assertSameAnswer(Query.of(LARGE));
      assertThat(Explanation.analyze(auto.connex(), Query.of(LARGE)).route())
          .isIn("pushdown", "native");
    }
  }

  /** Only PostgreSQL is sent each text once; elsewhere these 40 MB must be counted. */
  @Test
  void aLongKeyCountsForEachGroupThatIsSentWithIt() throws SQLException {
    try (TestDatabase database = Vendor.H2.createDatabase();
        QueryAssertions both =
            QueryAssertions.open(database, "connex.route=memory", "connex.memory=4m")) {
      database.createTable("doc", "x AS id, x || REPEAT('.', 20000) AS body", 2);
      database.createTable("reader", "1 + MOD(x, 2) AS doc, x AS u", 2000);
      String sql =
          "SELECT r.u, d.body, COUNT(*) FROM doc d JOIN reader r ON r.doc = d.id"
              + " GROUP BY d.body, r.u ORDER BY 3 DESC, 1 LIMIT 2";
      assertThat(both.assertDeclines(Query.of(sql))).contains("connex.memory");
    }
  }

  @Test
  void theDefaultBudgetRunsOutBeforeASmallHeapDoes()
      throws SQLException, IOException, InterruptedException {
    int rows = 200_000;
    int hot = 4_000;
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase()) {
      // 150 MB of distinct keys.
      String key = "CASE WHEN x <= " + hot + " THEN 'hot' ELSE repeat(md5(x::text), 24) END AS k";
      database.createTable("big", key, rows);
      database.createTable("small", "x % 2 AS k", 10);

      List<String> forced =
          ChildJvm.run(folder, "128m", database.connexUrl("connex.route=memory"), LARGE, SMALL);
      assertThat(forced.get(0)).startsWith("error").contains("connex.memory");
      assertThat(forced.get(1)).isEqualTo("[[50]]");

      assertThat(ChildJvm.run(folder, "128m", database.connexUrl("connex.route=auto"), LARGE))
          .containsExactly("[[" + (hot * hot + rows - hot) + "]]");
    }
  }

  /** It takes minutes, so it runs only under {@code -Dlarge=true}. */
  @Test
  @EnabledIfSystemProperty(named = "large", matches = "true")
  void fiftyMillionRowsFanOutUnderASmallHeap()
      throws SQLException, IOException, InterruptedException {
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase()) {
      // Each of 250,000 customers has 100 rows in each table.
      database.createTable("visit", "x % 250000 AS customer, x AS seconds", 25_000_000);
      database.createTable("purchase", "x % 250000 AS customer, x AS cents", 25_000_000);
      String sql =
          "SELECT COUNT(*), SUM(p.cents), MAX(v.seconds) FROM visit v"
              + " JOIN purchase p ON p.customer = v.customer";

      List<String> outcomes =
          ChildJvm.run(folder, "128m", database.connexUrl(), "EXPLAIN CONNEX " + sql, sql);

      assertThat(outcomes.get(0)).startsWith("[[route: pushdown]");
      long cents = 100 * (25_000_000L * 25_000_001 / 2);
      assertThat(outcomes.get(1)).isEqualTo("[[2500000000, " + cents + ", 25000000]]");
    }
  }

  @Test
  void tenMillionRowsJoinThemselvesInHalfAGigabyte()
      throws SQLException, IOException, InterruptedException {
    int rows = 10_000_000;
    int sources = 1_000_003;
    int targets = 999_983;
    long[] outDegree = new long[sources];
    for (int x = 1; x <= rows; x++) {
      outDegree[x % sources]++;
    }
    long paths = 0;
    long sourceSum = 0;
    for (int x = 1; x <= rows; x++) {
      long onward = outDegree[x * 7 % targets];
      paths += onward;
      sourceSum += onward * (x % sources);
    }
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase()) {
      database.createTable(
          "edge", "x % " + sources + " AS src, x * 7 % " + targets + " AS dst", rows);
      String sql = "SELECT COUNT(*), SUM(a.src) FROM edge a JOIN edge b ON a.dst = b.src";

      List<String> outcomes =
          ChildJvm.run(
              folder,
              "512m",
              database.connexUrl("connex.route=memory"),
              "EXPLAIN CONNEX " + sql,
              sql);

      assertThat(outcomes.get(0)).startsWith("[[route: memory]");
      assertThat(outcomes.get(1)).isEqualTo("[[" + paths + ", " + sourceSum + "]]");
    }
  }
}
