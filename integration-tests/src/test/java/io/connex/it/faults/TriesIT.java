package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.route.explain.Inspector;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What {@code auto} tries on PostgreSQL, and in how many round trips. */
class TriesIT {
  /** The database would join 10^10 rows. */
  private static final String FAN_OUT =
      "SELECT p.region, COUNT(*), COUNT(DISTINCT a.x), SUM(b.y) FROM p# p JOIN a# a ON a.k = p.k"
          + " JOIN b# b ON b.k = p.k WHERE a.x > ? GROUP BY p.region ORDER BY 1 LIMIT 5";

  private static final int ROWS = 2200;

  private static TestDatabase database;
  private static RecordingRelay relay;
  private static int tablesMade;

  /** The route that answered, and the round trips but for the database's own tries. */
  private record Run(String route, long tries, long trips) {}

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
    database.createTable("p" + n, "x AS id, 1 AS k, 'north' AS region", ROWS);
    database.createTable("a" + n, "1 AS k, x", ROWS);
    database.createTable("b" + n, "1 AS k, 1 AS y", ROWS);
    database.execute("ALTER TABLE p" + n + " ADD PRIMARY KEY (id)");
  }

  @Test
  void aSlowStatementIsTakenOverOnItsFirstRun() throws SQLException {
    try (Connection connex = relay.connex()) {
      Run first = fanOut(connex, 1, false);
      assertThat(first.tries()).isPositive();
      assertThat(first.route()).isIn("memory", "pushdown");
      assertThat(relay.statements()).noneMatch(text -> text.matches("EXPLAIN .* GROUP BY .*"));
    }
  }

  @Test
  void aStatementOverKnownTablesPassesThroughInOneTrip() throws SQLException {
    try (Connection connex = relay.connex()) {
      String keyed = " FROM p# p JOIN a# a ON a.x = p.id JOIN b# b ON b.y = 7";
      assertThat(run(connex, query("SELECT COUNT(*)" + keyed))).isEqualTo(new Run("native", 1, 1));
      assertThat(run(connex, query("SELECT p.id, MAX(a.x) m" + keyed + " GROUP BY 1")))
          .isEqualTo(new Run("native", 1, 0));
      assertThat(run(connex, query("SELECT SUM(a.x)" + keyed + " WHERE a.x > ?", 5)))
          .isEqualTo(new Run("native", 1, 0));
    }
  }

  /** On a busy machine a route may overrun and start again, so the least of a few counts. */
  @Test
  void connexNeedsFewTripsOfItsOwn() throws SQLException {
    List<Long> firstSight = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      createTables();
      try (Connection connex = relay.connex()) {
        firstSight.add(fanOut(connex, 1, false).trips());
      }
    }
    assertThat(firstSight).anyMatch(trips -> trips <= 12);
    try (Connection connex = relay.connex()) {
      assertThat(leastTrips(connex, true, false)).isBetween(2L, 6L);
      assertThat(leastTrips(connex, false, false)).isEqualTo(2);
      assertThat(leastTrips(connex, true, true)).isBetween(2L, 3L);
    }
  }

  @Test
  void explainSaysWhatWillBeTried() throws SQLException {
    try (Connection connex = relay.connex()) {
      Query query = query(FAN_OUT.replace("?", "1"));
      Explanation before = Explanation.of(connex, query);
      assertThat(before.route()).isIn("memory", "pushdown");
      assertThat(before.lines().get(2)).matches("try: the database first, for up to .* ms; .*");
      assertThat(before.lines().get(3)).matches("shape: [0-9a-f]{8}");
      for (int run = 0; run < 8; run++) {
        fanOut(connex, 1, false);
      }
      Explanation after = Explanation.of(connex, query);
      assertThat(after.reason()).contains("has been slower");
      assertThat(after.lines().get(2)).startsWith("try: " + after.route() + " first");
    }
  }

  /** With these settings PostgreSQL would search the join orders for hours. */
  @Test
  void explainDoesNotWaitForTheDatabasesPlanner() throws SQLException {
    String joins =
        IntStream.range(1, 20)
            .mapToObj(i -> " JOIN a# t%1$d ON t%1$d.x = t0.x".formatted(i))
            .collect(Collectors.joining());
    try (Connection connex = relay.connex()) {
      connex.setAutoCommit(false);
      Sql.execute(connex, "SET LOCAL geqo = off", "SET LOCAL join_collapse_limit = 30");
      Explanation plan = Explanation.of(connex, query("SELECT COUNT(*) FROM a# t0" + joins));
      assertThat(plan.route()).isIn("memory", "pushdown");
      assertThat(Sql.value(connex, "SHOW geqo")).isEqualTo("off");
    }
  }

  @Test
  void withoutDeadlinesEstimatesDecide() throws SQLException {
    try (Connection connex = relay.connex("connex.deadlines=off")) {
      Run first = fanOut(connex, 1, false);
      assertThat(first.tries()).isZero();
      assertThat(first.route()).isIn("memory", "pushdown");
      assertThat(Explanation.of(connex, query(FAN_OUT, 1)).lines())
          .noneMatch(line -> line.startsWith("try:"));
    }
  }

  private static long leastTrips(Connection connex, boolean newValues, boolean prepared)
      throws SQLException {
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 8; run++) {
      least = Math.min(least, fanOut(connex, newValues ? 10 + run : 1, prepared).trips());
    }
    return least;
  }

  /** The database cannot give this answer in time, so it is worked out. */
  private static Run fanOut(Connection connex, int above, boolean prepared) throws SQLException {
    Query query = prepared ? query(FAN_OUT, above) : query(FAN_OUT.replace("?", "" + above));
    String joined = String.valueOf((long) ROWS * ROWS * (ROWS - above));
    Inspector inspector = connex.unwrap(Inspector.class);
    relay.forget();
    assertThat(query.run(connex).texts())
        .containsExactly(List.of("north", joined, String.valueOf(ROWS - above), joined));
    return counted(inspector, query);
  }

  private static Run run(Connection connex, Query query) throws SQLException {
    Inspector inspector = connex.unwrap(Inspector.class);
    relay.forget();
    query.run(connex);
    return counted(inspector, query);
  }

  /** Reading the answer looks up the columns' origins, with or without Connex. */
  private static Run counted(Inspector inspector, Query query) {
    long tries = relay.statements().stream().filter(query.sql().replace("?", "$1")::equals).count();
    long lookUps = relay.statements().stream().filter(text -> text.contains("attnotnull")).count();
    return new Run(inspector.takeVerdict().route(), tries, relay.roundTrips() - tries - lookUps);
  }

  private static Query query(String sql, Object... values) {
    return Query.of(sql.replace("#", String.valueOf(tablesMade)), values);
  }
}
