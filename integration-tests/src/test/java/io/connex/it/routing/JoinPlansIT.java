package io.connex.it.routing;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.route.explain.Inspector;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Joins that a bad plan makes quadratic, held to their size by counts of rows and of scans. */
class JoinPlansIT {
  private static final String CHAIN = " FROM a JOIN r ON r.m = a.m JOIN b ON b.c = r.c ";
  private static final String ANTI_JOIN =
      "SELECT COUNT(*)"
          + CHAIN
          + "LEFT JOIN b o ON o.c = r.c AND o.t = a.t WHERE a.t <> b.t AND o.t IS NULL";
  private static final String WEEKS =
      "WITH w AS (SELECT week, shop, SUM(amount) AS s"
          + " FROM sale JOIN ad USING (day) JOIN calendar USING (day) GROUP BY week, shop)"
          + " SELECT p.s - q.s FROM w p, years c, w q, years d"
          + " WHERE c.week = p.week AND c.year = 21 AND d.week = q.week AND d.year = 22"
          + " AND p.week = q.week - 52 AND p.shop = q.shop";
  private static final Pattern ROWS = Pattern.compile("actual rows=([\\d.]+) loops=(\\d+)");

  @AutoClose private static TestDatabase database;

  @BeforeAll
  static void create() throws SQLException {
    database = Vendor.POSTGRESQL.createDatabase();
    database.createTable("a", "x AS m, NULLIF(x % 1000, 7) AS t", 2_000);
    database.createTable("r", "x AS c, 1 + x % 2000 AS m", 4_000);
    database.createTable("b", "1 + x % 4000 AS c, NULLIF(x % 999, 8) AS t", 8_000);
    database.createTable("calendar", "x AS day, x / 7 AS week", 73_000);
    database.execute("ALTER TABLE calendar ADD PRIMARY KEY (day)");
    database.createTable("years", "x / 7 AS week, x / 365 AS year", 73_000);
    database.createTable(
        "sale", "7300 + x % 1825 AS day, x % 3 AS shop, x % 100 AS amount", 10_000);
    database.createTable("ad", "7300 + x % 1825 AS day", 4_000);
  }

  /** Each has a bag in which only a comparison ties a's 1,000 values to b's 8,000 rows. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        ANTI_JOIN,
        "SELECT COUNT(*), COUNT(o.c)"
            + CHAIN
            + "LEFT JOIN b o ON o.c = r.c AND o.t > a.t WHERE a.t <> b.t",
        "SELECT r.c, a.t, COUNT(*)" + CHAIN + "WHERE a.t <> b.t GROUP BY r.c, a.t",
        "SELECT r.c, a.t, SUM(b.t)" + CHAIN + "WHERE a.t < b.t GROUP BY r.c, a.t",
        "SELECT r.c, a.t, MAX(ABS(a.t - b.t))" + CHAIN + "GROUP BY r.c, a.t",
        "SELECT SUM(LENGTH(CONCAT(r.c, a.t)))" + CHAIN + "WHERE a.t <> b.t",
        "SELECT r.c, a.t, COUNT(*) FROM a LEFT JOIN r ON r.m = a.m LEFT JOIN b ON b.c = r.c"
            + " WHERE a.t <> b.t OR b.t IS NULL GROUP BY r.c, a.t",
        "SELECT r.c, a.t, COUNT(*) FROM a LEFT JOIN (r JOIN b ON b.c = r.c)"
            + " ON r.m = a.m AND a.t <> b.t GROUP BY r.c, a.t",
      })
  void aBagTakesNoProductOfTablesThatOthersConnect(String sql) throws SQLException {
    // Four million pairs would not fit.
    try (QueryAssertions both =
        QueryAssertions.open(
            database, "connex.route=memory", "connex.memory=8m", "connex.cache=off")) {
      both.assertAnswers("memory", sql);
    }
    try (QueryAssertions both = QueryAssertions.open(database, "connex.route=pushdown")) {
      String rewrite = both.connex().unwrap(Inspector.class).rewrite(sql);
      assertThat(mostRowsOfAnyStep(both.plain(), rewrite)).isBetween(8_000.0, 100_000.0);
      both.assertAnswers("pushdown", sql);
    }
  }

  @ParameterizedTest
  @CsvSource({"memory, auto", "memory, force_generic_plan", "pushdown, auto"})
  void groupsThatAreJoinedAgainCauseNoScanForEachRow(String route, String planCache)
      throws SQLException {
    try (QueryAssertions both = QueryAssertions.open(database, "connex.route=" + route)) {
      both.executeOnBoth("SET plan_cache_mode = " + planCache);
      both.assertAnswers(route, WEEKS);
      both.connex().setAutoCommit(false);
      String scans = "SELECT pg_stat_get_xact_numscans('years'::regclass)";
      long before = Long.parseLong(Sql.value(both.connex(), scans));
      // The driver would name a statement on its fifth run.
      for (int run = 0; run < 6; run++) {
        Query.of(WEEKS).run(both.connex());
      }

      assertThat(Long.parseLong(Sql.value(both.connex(), scans)) - before).isEqualTo(6 * 2);
    }
  }

  @Test
  void aRewritesGroupsAreEstimatedAtTheCombinationsOfTheirKeys() throws SQLException {
    try (QueryAssertions both = QueryAssertions.open(database, "connex.route=pushdown")) {
      String rewrite = both.connex().unwrap(Inspector.class).rewrite(WEEKS);
      String plan = Query.of("EXPLAIN " + rewrite).run(both.plain()).texts().toString();

      // There are 10,429 weeks and 3 shops, of which 783 pairs occur. The distinct counts are
      // sampled.
      assertThat(Pattern.compile("CTE Scan on groups_1 .*? rows=(\\d+)").matcher(plan).results())
          .hasSize(2)
          .allSatisfy(
              scan -> assertThat(Integer.parseInt(scan.group(1))).isBetween(25_000, 55_000));
    }
  }

  /**
   * Merged into the join, the row's {@code LEFT JOIN b ON FALSE} would scan b for each joined row.
   */
  @Test
  void sqliteComputesTheRowOfNullsOnce() throws SQLException {
    try (TestDatabase sqlite = withSmallTables(Vendor.SQLITE);
        QueryAssertions both = QueryAssertions.open(sqlite, "connex.route=pushdown")) {
      both.assertAnswers("pushdown", ANTI_JOIN);
      String rewrite = both.connex().unwrap(Inspector.class).rewrite(ANTI_JOIN);

      assertThat(Query.of("EXPLAIN QUERY PLAN " + rewrite).run(both.plain()).texts().toString())
          .contains("MATERIALIZE nulls_1");
    }
  }

  @Test
  void mariaDbComputesTheRowOfNullsOnce() throws SQLException {
    try (TestDatabase mariaDb = withSmallTables(Vendor.MARIADB);
        QueryAssertions both = QueryAssertions.open(mariaDb, "connex.route=pushdown")) {
      both.assertAnswers("pushdown", ANTI_JOIN);
      String rewrite = both.connex().unwrap(Inspector.class).rewrite(ANTI_JOIN);

      assertThat(Query.of("EXPLAIN " + rewrite).run(both.plain()).texts().toString())
          .doesNotContainPattern("cx, ALL, null,[^]]*join buffer");
    }
  }

  private static TestDatabase withSmallTables(Vendor vendor) throws SQLException {
    TestDatabase small = vendor.createDatabase();
    String rows =
        IntStream.range(0, 200)
            .mapToObj(i -> "(%d, %d)".formatted(i, i * 7 % 200))
            .collect(Collectors.joining(", "));
    small.execute(
        "CREATE TABLE a (m INT PRIMARY KEY, t INT)",
        "CREATE TABLE r (c INT PRIMARY KEY, m INT)",
        "CREATE TABLE b (c INT, t INT)",
        "CREATE INDEX b_c ON b (c)");
    for (String table : List.of("a", "r", "b")) {
      small.execute("INSERT INTO " + table + " VALUES " + rows);
    }
    return small;
  }

  private static double mostRowsOfAnyStep(Connection plain, String sql) throws SQLException {
    String plan = Query.of("EXPLAIN (ANALYZE, TIMING OFF) " + sql).run(plain).texts().toString();
    return ROWS.matcher(plan)
        .results()
        .mapToDouble(step -> Double.parseDouble(step.group(1)) * Long.parseLong(step.group(2)))
        .max()
        .orElseThrow();
  }
}
