package io.connex.it.routing;

import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.connex.ConnexDataSource;
import io.connex.it.support.BusyWriter;
import io.connex.it.support.Explanation;
import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A pool's idle connections share the fetching, but only where they would read the same rows. */
class ParallelFetchIT {
  private static final String BALANCE = "SELECT SUM(a.v) + SUM(b.v) FROM a JOIN b ON a.k = b.k";

  /** Which connection gets to a fetch first is a race, so a spare has several chances. */
  private static final int CHANCES = 10;

  private PostgresDatabase database;
  private ConnexDataSource pool;

  @BeforeEach
  void load() throws SQLException {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "needs a second core");
    database = PostgresDatabase.create();
    database.createTable("a", "x AS k, x AS v", 150_000);
    database.createTable("b", "x AS k, -x AS v", 150_000);
    Properties two = new Properties();
    two.setProperty("pool.maximumPoolSize", "2");
    pool = new ConnexDataSource(database.connexUrl("connex.route=memory", "connex.cache=off"), two);
    try (Connection first = pool.getConnection()) {
      // The pool opens a second connection now, so that a spare is ready for the test.
      pool.getConnection().close();
    }
  }

  @AfterEach
  void drop() throws SQLException {
    if (pool != null) {
      pool.close();
      database.close();
    }
  }

  @Test
  void aSpareReadsUnderTheCallersSnapshot() throws Exception {
    database.execute("CREATE INDEX ON a (k)", "CREATE INDEX ON b (k)");
    try (BusyWriter writer =
            new BusyWriter(
                database,
                "UPDATE a SET v = v + 1 WHERE k = 1",
                "UPDATE b SET v = v - 1 WHERE k = 1");
        Connection connex = pool.getConnection()) {
      assertThat(usesSpare(connex)).isTrue();
      for (int run = 0; run < CHANCES; run++) {
        assertThat(Sql.value(connex, BALANCE)).isEqualTo("0");
      }
    }
  }

  @Test
  void aSpareInAnotherStateReadsNothing() throws SQLException {
    database.execute(
        "CREATE SCHEMA other",
        "CREATE TABLE other.b AS SELECT k, 0 AS v FROM b",
        "ANALYZE other.b");
    try (Connection connex = pool.getConnection()) {
      Sql.execute(connex, "SET search_path = other, public");

      assertThat(usesSpare(connex)).isFalse();
      assertThat(Sql.value(connex, BALANCE)).isEqualTo("11250075000");
    }
  }

  @Test
  void aSpareEvaluatesNothingThatMayDependOnTheSession() throws SQLException {
    String sql = BALANCE + " WHERE mine(a.k) AND mine(b.k)";
    database.execute(
        "CREATE FUNCTION mine(k int, least_k text DEFAULT current_setting('app.least', TRUE))"
            + " RETURNS boolean IMMUTABLE RETURN k > CAST(least_k AS int)");
    try (Connection connex = pool.getConnection()) {
      Sql.execute(connex, "SET app.least = 100");

      for (int run = 0; run < CHANCES; run++) {
        assertThat(Explanation.analyze(connex, Query.of(sql)).toString())
            .doesNotContain("1 on spare");
      }
      assertThat(valueBy("memory", connex, sql)).isEqualTo("0");
    }
  }

  @Test
  void anExhaustedPoolIsNotWaitedFor() throws SQLException {
    try (Connection connex = pool.getConnection();
        Connection other = pool.getConnection()) {
      assertThat(usesSpare(connex)).isFalse();
      assertThat(Sql.value(other, BALANCE)).isEqualTo("0");
    }
  }

  @Test
  void aSpareGoesBackOutsideAnyTransaction() throws SQLException {
    Properties manual = new Properties();
    manual.setProperty("pool.maximumPoolSize", "2");
    manual.setProperty("pool.autoCommit", "false");
    String url = database.connexUrl("connex.route=memory", "connex.cache=off");
    try (ConnexDataSource source = new ConnexDataSource(url, manual);
        Connection connex = source.getConnection()) {
      source.getConnection().close();
      connex.setAutoCommit(true);
      assertThat(valueBy("memory", connex, BALANCE)).isEqualTo("0");

      try (Connection next = source.getConnection()) {
        next.setReadOnly(true);
        assertThat(Sql.value(next, "SHOW transaction_read_only")).isEqualTo("on");
      }
    }
  }

  private static boolean usesSpare(Connection connex) throws SQLException {
    for (int run = 0; run < CHANCES; run++) {
      Explanation ran = Explanation.analyze(connex, Query.of(BALANCE));
      ran.assertRoute("memory");
      if (ran.toString().contains("1 on spare")) {
        return true;
      }
    }
    return false;
  }
}
