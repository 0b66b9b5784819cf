package io.connex.it.trino;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.TrinoDatabase;
import io.connex.it.tpch.TpchQueries;
import io.connex.route.explain.Inspector;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What {@code auto} does on Trino. The joins that it takes over are too large for Trino alone. */
class TrinoRoutingIT {
  @AutoClose private static TestDatabase database;
  @AutoClose private static Connection plain;
  @AutoClose private static Connection auto;

  @BeforeAll
  static void load() throws SQLException {
    database = TrinoDatabase.create();
    // Half of the rows have one key, and each of the others a key of its own.
    database.execute(
        "CREATE TABLE skewed AS SELECT IF(x % 2 = 0, 0, x) AS k, x % 3 AS kind, 2 AS n"
            + " FROM UNNEST(sequence(1, 10000)) numbers(x)");
    plain = database.plain();
    auto = database.connex();
  }

  @Test
  void theClusterHasTwoWorkers() throws SQLException {
    String workers = "SELECT count(*) FROM system.runtime.nodes WHERE NOT coordinator";
    assertThat(Sql.value(plain, workers)).isEqualTo("2");
  }

  @Test
  void aFanOutOverLargeTablesIsPushedDown() throws SQLException {
    Query query =
        Query.of(
            "SELECT a.o_orderpriority, MAX(b.o_totalprice), COUNT(*) FROM tpch.sf1.orders a"
                + " JOIN tpch.sf1.orders b ON b.o_clerk = a.o_clerk GROUP BY 1");
    Explanation.of(auto, query).assertRoute("pushdown");
  }

  @Test
  void aNestedQueryGivesWhatTheSizesOfItsGroupsImply() throws SQLException {
    Query nested =
        Query.of(
            "SELECT MAX(n) FROM (SELECT a.l_returnflag, COUNT(*) AS n FROM tpch.tiny.lineitem a"
                + " JOIN tpch.tiny.lineitem b ON b.l_shipmode = a.l_shipmode"
                + " JOIN tpch.tiny.lineitem c ON c.l_shipmode = a.l_shipmode GROUP BY 1)");
    String bySizes =
        "SELECT MAX(n) FROM (SELECT SUM(size * size) AS n FROM (SELECT l_returnflag,"
            + " COUNT(*) OVER (PARTITION BY l_shipmode) AS size FROM tpch.tiny.lineitem)"
            + " GROUP BY l_returnflag)";
    assertTakenOver(nested, Sql.value(plain, bySizes));
  }

  @Test
  void skewIsFoundWithoutStatistics() throws SQLException {
    Query query =
        Query.of(
            "SELECT SUM(a.n) FROM skewed a JOIN skewed b ON b.k = a.k JOIN skewed c ON c.k = a.k");
    assertTakenOver(query, String.valueOf(2 * (5000L * 5000 * 5000 + 5000)));
  }

  private static void assertTakenOver(Query query, String value) throws SQLException {
    assertThat(Explanation.of(auto, query).route()).isIn("pushdown", "memory");
    assertThat(query.run(auto).texts()).containsExactly(List.of(value));
  }

  @Test
  void tpchIsLeftAlone() throws SQLException {
    try (Connection connex = database.connex()) {
      connex.setCatalog("tpch");
      connex.setSchema("sf1");
      for (int number = 1; number <= TpchQueries.COUNT; number++) {
        Explanation.of(connex, TpchQueries.text(number, 1)).assertRoute("native");
      }
    }
  }

  @Test
  void nullMatchesNullByHashing() throws SQLException {
    try (Connection pushdown = database.connex("connex.route=pushdown")) {
      String sql = "SELECT COUNT(*) FROM skewed a JOIN skewed b ON a.k IS NOT DISTINCT FROM b.k";
      String rewritten = pushdown.unwrap(Inspector.class).rewrite(sql);
      assertThat(Sql.value(plain, "EXPLAIN " + rewritten))
          .contains("InnerJoin")
          .doesNotContain("CrossJoin");
    }
  }
}
