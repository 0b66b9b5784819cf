package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.faults.StoppedClient.Join;
import io.connex.it.faults.StoppedClient.Position;
import io.connex.it.faults.StoppedClient.Stop;
import io.connex.it.support.HotStandby;
import io.connex.it.support.PgBouncer;
import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Tries that are stopped at random moments leave no trace on PostgreSQL. {@code -Dstops} sets how
 * many each test must see, and {@code -Dstops.seed} the first seed.
 */
@Timeout(300)
class StoppedTriesIT {
  private static final int STOPS = Integer.getInteger("stops", 10);
  private static final List<Position> ANYWHERE = List.of(Position.values());
  private static final String UNNAMED = "prepareThreshold=0";

  private static long seed = Long.getLong("stops.seed", 1);
  private static PostgresDatabase database;

  @BeforeAll
  static void load() throws SQLException {
    database = PostgresDatabase.create();
    database.execute(StoppedClient.SCHEMA);
    // A process that has yet to run a route of Connex's leaves the database far more time.
    try (Connection connex = database.connex("connex.route=memory")) {
      Sql.value(connex, "SELECT SUM(v) FROM a JOIN b USING (k)");
    }
  }

  @AfterAll
  static void drop() throws SQLException {
    database.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "autosave=never",
        "autosave=conservative&prepareThreshold=1",
        "prepareThreshold=-1",
        "preferQueryMode=extendedForPrepared"
      })
  void leaveNoTrace(String driverSettings) throws SQLException {
    try (StoppedClient client = new StoppedClient(database, seed++, driverSettings)) {
      stopOften(client, ANYWHERE, STOPS);
    }
  }

  @ParameterizedTest
  @EnumSource
  void cancelNoOtherClientOfAPooler(PgBouncer.Mode mode) throws Exception {
    List<Position> positions =
        mode == PgBouncer.Mode.STATEMENT ? List.of(Position.AUTO_COMMIT) : ANYWHERE;
    AtomicBoolean done = new AtomicBoolean();
    try (PgBouncer pooler =
            PgBouncer.inFrontOf(database, mode, mode == PgBouncer.Mode.SESSION ? 4 : 2);
        StoppedClient client = new StoppedClient(pooler, seed++, UNNAMED)) {
      List<FutureTask<Integer>> others = new ArrayList<>();
      try {
        others.add(keepBusy(pooler, done));
        others.add(keepBusy(pooler, done));
        stopOften(client, positions, STOPS);
      } finally {
        done.set(true);
      }
      for (FutureTask<Integer> other : others) {
        assertThat(other.get()).isPositive();
      }
    }
  }

  @Test
  void leaveNoTraceOnAStandby(@TempDir Path folder) throws SQLException, IOException {
    try (HotStandby servers = new HotStandby(folder)) {
      PostgresDatabase primary = servers.createDatabase();
      primary.execute(StoppedClient.SCHEMA);
      try (StoppedClient client = new StoppedClient(servers.copyOf(primary), seed++)) {
        stopOften(client, List.of(Position.AUTO_COMMIT, Position.FIRST_IN_TRANSACTION), STOPS);

        int begun = client.deadlines.nativeTries.begun + client.deadlines.ownRoutes.begun;
        client.round(Position.AFTER_A_READ, Join.LIGHT, Stop.NONE);
        assertThat(client.deadlines.nativeTries.begun + client.deadlines.ownRoutes.begun)
            .isEqualTo(begun);
      }
    }
  }

  /** The statement cannot end, so a stop that passed for Connex's own would leave it hanging. */
  @ParameterizedTest
  @ValueSource(strings = {"autosave=never", "autosave=conservative"})
  void theCallersOwnStopSurfaces(String driverSettings) throws SQLException {
    try (Connection keeper = database.plain();
        StoppedClient client = new StoppedClient(database, seed++, driverSettings)) {
      Sql.execute(keeper, "BEGIN", "LOCK TABLE locked");
      for (int round = 0; round < STOPS; round++) {
        Stop stop = pick(client, List.of(Stop.CANCEL, Stop.CLOSE, Stop.STATEMENT_TIMEOUT));
        client.round(pick(client, ANYWHERE), Join.BLOCKED, stop);
      }
      client.round(Position.AFTER_A_WRITE, Join.BLOCKED, Stop.QUERY_TIMEOUT);
      assertThat(client.deadlines.nativeTries.begun).isGreaterThan(STOPS);
    }
  }

  /** Runs until so many native tries, and a third as many of Connex's routes, have been stopped. */
  private static void stopOften(StoppedClient client, List<Position> positions, int stops) {
    RandomDeadlines deadlines = client.deadlines;
    for (int round = 0; round < 500 + 20 * stops; round++) {
      boolean needsNative = deadlines.nativeTries.stopped < stops;
      if (!needsNative && deadlines.ownRoutes.stopped >= stops / 3) {
        break;
      }
      boolean interferes = client.random.nextInt(6) == 0;
      Stop stop = interferes ? pick(client, List.of(Stop.CANCEL, Stop.CLOSE)) : Stop.NONE;
      boolean heavy = client.random.nextInt(8) == 0 || !needsNative;
      client.round(pick(client, positions), heavy ? Join.HEAVY : Join.LIGHT, stop);
    }
    assertThat(deadlines.nativeTries.stopped).as("native tries").isGreaterThanOrEqualTo(stops);
    assertThat(deadlines.ownRoutes.stopped).as("own routes").isGreaterThanOrEqualTo(stops / 3);
  }

  private static <T> T pick(StoppedClient client, List<T> choices) {
    return choices.get(client.random.nextInt(choices.size()));
  }

  /** A plain client that is nearly always in a statement. It counts them, and fails on an error. */
  private static FutureTask<Integer> keepBusy(TestDatabase pooler, AtomicBoolean done) {
    FutureTask<Integer> task =
        new FutureTask<>(
            () -> {
              int statements = 0;
              try (Connection connection = pooler.plain()) {
                for (; !done.get(); statements++) {
                  Sql.execute(connection, "SELECT pg_sleep(0.003)");
                }
              }
              return statements;
            });
    new Thread(task).start();
    return task;
  }
}
