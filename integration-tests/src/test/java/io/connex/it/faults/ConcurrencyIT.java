package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Answer;
import io.connex.it.support.EveryVendor;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;

/** Many connections mix queries and writes while some of their queries are cancelled. */
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ConcurrencyIT {
  private static final int THREADS = 32;
  private static final int ROUNDS = 15;
  private static final List<String> QUERIES =
      List.of(
          "SELECT COUNT(*), SUM(a.v * b.v) FROM t a JOIN t b ON a.k = b.k",
          "SELECT a.k, COUNT(DISTINCT b.v) FROM t a LEFT JOIN t b ON a.v = b.k GROUP BY a.k ORDER BY 1",
          "SELECT MAX(n) FROM (SELECT a.v, COUNT(*) AS n FROM t a JOIN t b ON a.k = b.v GROUP BY a.v) g",
          "SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k AND a.v < b.v");

  private final ExecutorService workers = Executors.newFixedThreadPool(THREADS);
  private final ScheduledExecutorService canceller = Executors.newScheduledThreadPool(4);
  private final AtomicInteger cancelled = new AtomicInteger();
  private final List<Answer> expected = new ArrayList<>();

  @AfterEach
  void stopThreads() {
    workers.shutdownNow();
    canceller.shutdownNow();
  }

  @ParameterizedTest
  @EveryVendor
  void everyAnswerIsRightAndEveryWriteIsKept(Vendor vendor) throws Exception {
    try (TestDatabase database = vendor.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=memory")) {
      database.createTable("t", "MOD(x, 200) AS k, MOD(x * 7, 311) AS v", 4_000);
      database.execute("CREATE INDEX t_k ON t (k)", "CREATE TABLE journal (worker INT)");
      for (String sql : QUERIES) {
        expected.add(both.assertAnswers("memory", sql));
      }

      List<Callable<Void>> jobs = new ArrayList<>();
      for (int i = 0; i < THREADS; i++) {
        int worker = i;
        jobs.add(() -> work(database, worker));
      }
      for (Future<Void> job : workers.invokeAll(jobs)) {
        job.get();
      }

      assertThat(cancelled.get()).as("cancels that hit a running query").isPositive();
      assertThat(Sql.value(both.plain(), "SELECT COUNT(*) FROM journal"))
          .isEqualTo(String.valueOf(THREADS * ROUNDS));
      both.assertAnswers("memory", QUERIES.get(0));
    }
  }

  private Void work(TestDatabase database, int worker) throws Exception {
    Random random = new Random(worker);
    try (Connection connex =
        database.connex(worker % 4 == 0 ? "connex.route=auto" : "connex.route=memory")) {
      for (int round = 0; round < ROUNDS; round++) {
        int query = random.nextInt(QUERIES.size());
        if (random.nextBoolean()) {
          runAndCancel(connex, query, random.nextInt(20_000));
        } else {
          assertThat(Query.of(QUERIES.get(query)).run(connex).texts())
              .isEqualTo(expected.get(query).texts());
        }
        // Lost if the query left a transaction open, and failing if its cancel strikes late.
        Sql.execute(connex, "INSERT INTO journal VALUES (" + worker + ")");
      }
    }
    return null;
  }

  private void runAndCancel(Connection connex, int query, int afterMicros) throws Exception {
    try (Statement statement = connex.createStatement()) {
      Callable<Void> cancel =
          () -> {
            statement.cancel();
            return null;
          };
      Future<Void> pending = canceller.schedule(cancel, afterMicros, TimeUnit.MICROSECONDS);
      try {
        assertThat(Answer.read(statement.executeQuery(QUERIES.get(query))).texts())
            .isEqualTo(expected.get(query).texts());
      } catch (SQLException error) {
        // MySQL's driver gives no state.
        assertThat(SqlErrors.stateOf(error) + " " + error)
            .containsPattern("^57014|^70100|CancelledException");
        cancelled.incrementAndGet();
      }
      pending.get();
    }
  }
}
