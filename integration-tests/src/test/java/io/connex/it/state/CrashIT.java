package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.totalInMemory;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.PostgresServer;
import io.connex.it.support.Sql;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.postgresql.PGConnection;

/** Recovery from a backend's crash can bring a snapshot back, with other rows behind it. */
@Timeout(120)
class CrashIT {
  private static final String STATE = "SELECT (pg_postmaster_start_time(), pg_current_snapshot())";

  @Test
  void nothingFromBeforeACrashIsServedAfterIt() throws Exception {
    try (EmbeddedPostgres server =
        PostgresServer.builder().setServerConfig("autovacuum", "off").start()) {
      PostgresDatabase database = new PostgresDatabase(server.getPort(), "postgres");
      TwoTables.createIn(database);
      // Unlike an asynchronous commit, an unlogged row is sure to be lost.
      database.execute(
          "CREATE UNLOGGED TABLE lost () INHERITS (a)",
          "INSERT INTO lost VALUES (1, 4)",
          "CHECKPOINT");
      String before;
      try (Connection connex = database.connex(MEMORY);
          Connection bystander = database.plain()) {
        assertThat(totalInMemory(connex)).isEqualTo(70);
        before = Sql.value(connex, STATE);
        ProcessHandle.of(connex.unwrap(PGConnection.class).getBackendPID())
            .orElseThrow()
            .destroyForcibly();
        while (bystander.isValid(0)) {
          Thread.sleep(10);
        }
      }

      try (Connection connex = reconnect(database)) {
        assertThat(Sql.value(connex, STATE)).isEqualTo(before);
        assertThat(totalInMemory(connex)).isEqualTo(30);
      }
    }
  }

  private static Connection reconnect(PostgresDatabase database) throws InterruptedException {
    while (true) {
      try {
        return database.connex(MEMORY);
      } catch (SQLException recovering) {
        Thread.sleep(20);
      }
    }
  }
}
