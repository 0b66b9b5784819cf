package io.connex.benchmark;

import io.connex.it.support.PostgresServer;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The benchmark's own PostgreSQL: on loopback, tuned for analytics, and gone once closed. */
final class TunedPostgres implements AutoCloseable {
  private final EmbeddedPostgres server;

  /** Runs the binaries in a {@code .txz} archive, or without one those that the tests use. */
  TunedPostgres(@Nullable Path archive) throws IOException {
    EmbeddedPostgres.Builder builder =
        PostgresServer.builder()
            .setServerConfig("shared_buffers", "1GB")
            .setServerConfig("maintenance_work_mem", "512MB")
            .setServerConfig("max_wal_size", "8GB")

            // A query whose worker was ended must not go on and slow the next contender.
            .setServerConfig("client_connection_check_interval", "1s");
    if (archive != null) {
      builder.setPgBinaryResolver((system, hardware) -> Files.newInputStream(archive));
    }
    server = builder.start();
  }

  String url() {
    return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=postgres";
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
