package io.connex.it.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.stream.Stream;

/**
 * A PostgreSQL server and a streaming replica of it, apart from the server of the other tests. The
 * replica cancels a reader that holds up its recovery for {@link #CONFLICT_DELAY}.
 */
public final class HotStandby implements AutoCloseable {
  private static final String CONFLICT_DELAY = "100ms";

  private final EmbeddedPostgres primary;
  private final EmbeddedPostgres replica;

  /** Starts both, with their data in an empty folder. */
  public HotStandby(Path folder) throws IOException {
    Path first = folder.resolve("primary");
    Path second = folder.resolve("replica");
    // The files of a server that has been shut down are a base backup.
    builder(first).start().close();
    try (Stream<Path> files = Files.walk(first)) {
      for (Path file : files.toList()) {
        Files.copy(
            file, second.resolve(first.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    Files.createFile(second.resolve("standby.signal"));
    primary = builder(first).start();
    try {
      Files.writeString(
          second.resolve("postgresql.auto.conf"),
          "primary_conninfo = 'host=127.0.0.1 port=%d user=postgres'%n"
              .formatted(primary.getPort()));
      replica = builder(second).start();
    } catch (IOException | RuntimeException failure) {
      primary.close();
      throw failure;
    }
  }

  private static EmbeddedPostgres.Builder builder(Path data) {
    return PostgresServer.builder()
        .setDataDirectory(data)
        .setCleanDataDirectory(false)
        .setServerConfig("autovacuum", "off")
        // Only what has been flushed is streamed.
        .setServerConfig("synchronous_commit", "on")
        .setServerConfig("wal_keep_size", "256MB")
        .setServerConfig("wal_retrieve_retry_interval", "50ms")
        .setServerConfig("max_standby_streaming_delay", CONFLICT_DELAY);
  }

  /** A fresh database on the primary. */
  public PostgresDatabase createDatabase() throws SQLException {
    return PostgresDatabase.create(primary.getPort(), "");
  }

  /** The replica's copy of a database, which is not to be closed. */
  public PostgresDatabase copyOf(PostgresDatabase database) throws SQLException {
    catchUp();
    return new PostgresDatabase(replica.getPort(), database.name());
  }

  /** Waits until the replica shows all that the primary has committed. */
  public void catchUp() throws SQLException {
    try (Connection ahead = new PostgresDatabase(primary.getPort(), "postgres").plain();
        Connection behind = new PostgresDatabase(replica.getPort(), "postgres").plain()) {
      // A flush may end within a record, which is replayed only once a commit flushes the rest.
      Sql.execute(ahead, "SELECT pg_logical_emit_message(TRUE, 'flush', '')");
      String position = Sql.value(ahead, "SELECT pg_current_wal_flush_lsn()");
      Sql.await(behind, "SELECT pg_last_wal_replay_lsn() >= '" + position + "'");
    }
  }

  @Override
  public void close() throws IOException {
    try (primary) {
      replica.close();
    }
  }
}
