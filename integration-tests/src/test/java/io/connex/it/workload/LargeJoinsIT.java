package io.connex.it.workload;

import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.QueryAssertions;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tables large enough for several threads, slices, stamps and binary searches to come into play.
 */
class LargeJoinsIT {
  @AutoClose private static PostgresDatabase database;

  /** A skewed graph with repeated edges, NULLs and signed weights, and the same without repeats. */
  @BeforeAll
  static void load() throws SQLException {
    database = PostgresDatabase.create();
    String vertex = "CAST(3000 * power((hashint4(x + %d) & 65535) / 65536.0, 2) AS integer)";
    database.createTable(
        "e",
        ("NULLIF(%s, 17) AS s, %s AS t, NULLIF(x %% 9 - 4, 0) AS w, x %% 1000 * 0.25 AS price,"
                + " 'n' || x %% 700 AS name, DATE '2020-01-01' + x * 7 %% 900 AS day")
            .formatted(vertex.formatted(0), vertex.formatted(1_000_000)),
        30_000);
    database.createTable("long", "x AS id, x % 3000 AS s, x % 977 AS v", 300_000);
    database.execute("CREATE TABLE g AS SELECT DISTINCT s, t FROM e", "ANALYZE g");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT COUNT(*) FROM g a, g b, g c WHERE a.t = b.s AND b.t = c.t AND a.s = c.s",
        "SELECT a.s, COUNT(*), SUM(a.w * c.price), MAX(a.w * b.w * c.w), MIN(b.name) FROM e a, e b, e c"
            + " WHERE a.t = b.s AND b.t = c.s AND c.t = a.s GROUP BY a.s",
        "SELECT a.s, b.s, COUNT(*) FROM g a, g b, g c"
            + " WHERE a.t = b.s AND b.t = c.t AND a.s = c.s AND a.s < b.t GROUP BY a.s, b.s",
        "SELECT COUNT(*) FROM g ab, g ac, g ad, g bc, g bd, g cd WHERE ab.s = ac.s AND ab.s = ad.s"
            + " AND ab.t = bc.s AND ab.t = bd.s AND ac.t = bc.t AND ac.t = cd.s AND ad.t = bd.t"
            + " AND ad.t = cd.t AND ab.s > 20",
        "SELECT COUNT(*), SUM(a.w) FROM e a, g b, g c, g d"
            + " WHERE a.t = b.s AND b.t = c.s AND c.t = d.s AND d.t = a.s",
        "SELECT a.name, COUNT(DISTINCT b.t), SUM(DISTINCT b.price), COUNT(*) FROM e a"
            + " JOIN e b ON a.t = b.s AND a.s <> b.t GROUP BY a.name",
        "SELECT MAX(n), MIN(total) FROM (SELECT a.name, b.day, COUNT(*) n, SUM(a.w * b.w) total"
            + " FROM e a JOIN e b ON a.t = b.s GROUP BY a.name, b.day) cells",
        "SELECT a.name, COUNT(*), SUM(b.price), MAX(b.w * a.w), MIN(b.price) FROM e a"
            + " JOIN e b ON a.s = b.s AND b.day < a.day GROUP BY a.name",
        "SELECT a.w, COUNT(b.w), MAX(b.name), AVG(b.price) FROM e a"
            + " JOIN e b ON a.t = b.t AND b.day BETWEEN a.day - 30 AND a.day + 3 GROUP BY a.w",
        "SELECT l.s, COUNT(DISTINCT l.v), COUNT(DISTINCT l.id), SUM(l.v) FROM long l"
            + " LEFT JOIN g ON g.s = l.s AND g.t = 5 GROUP BY l.s ORDER BY 4 DESC, 1 LIMIT 40"
      })
  void agreeWithTheDatabaseColdAndWarm(String sql) throws SQLException {
    try (QueryAssertions both = QueryAssertions.open(database, "connex.route=memory")) {
      both.assertAnswers("memory", sql);
      both.assertAnswers("memory", sql);
    }
  }
}
