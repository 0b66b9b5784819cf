package io.connex.it.routing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.connex.ConnexDataSource;
import io.connex.it.support.Explanation;
import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Query;
import io.connex.it.support.Rows;
import io.connex.it.support.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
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
    Rows.create(database, "a", "x AS k, x AS v", 150_000);
    Rows.create(database, "b", "x AS k, -x AS v", 150_000);
    Properties two = new Properties();
    two.setProperty("pool.maximumPoolSize", "2");
    pool = new ConnexDataSource(database.connexUrl("connex.route=memory", "connex.cache=off"), two);
    try (Connection first = pool.getConnection();
        Connection second = pool.getConnection()) {
      assertThat(first).isNotSameAs(second);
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
  void aSpareReadsUnderTheCallersSnapshot() throws SQLException {
    database.execute("CREATE INDEX ON a (k)", "CREATE INDEX ON b (k)");
    AtomicBoolean writing = new AtomicBoolean(true);
    CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> moveValue(writing));
    try (Connection connex = pool.getConnection()) {
      assertThat(usesSpare(connex)).isTrue();
      for (int run = 0; run < CHANCES; run++) {
        assertThat(Sql.value(connex, BALANCE)).isEqualTo("0");
      }
    } finally {
      writing.set(false);
      writer.join();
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
      assertThat(Sql.value(connex, BALANCE)).isEqualTo("0");

      try (Connection next = source.getConnection()) {
        next.setReadOnly(true);
        assertThat(Sql.value(next, "SHOW transaction_read_only")).isEqualTo("on");
      }
    }
  }

  private static boolean usesSpare(Connection connex) throws SQLException {
    for (int run = 0; run < CHANCES; run++) {
      if (Explanation.of(connex, Query.of("ANALYZE " + BALANCE))
          .toString()
          .contains("1 on spare")) {
        return true;
      }
    }
    return false;
  }

  private void moveValue(AtomicBoolean writing) {
    try (Connection plain = database.plain()) {
      while (writing.get()) {
        Sql.execute(
            plain, "UPDATE a SET v = v + 1 WHERE k = 1; UPDATE b SET v = v - 1 WHERE k = 1");
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
  }
}
