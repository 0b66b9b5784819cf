package io.connex.it.support;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;

/** The one PostgreSQL server of this JVM: started at first use, stopped by its shutdown hook. */
public final class PostgresServer {
  private static EmbeddedPostgres server;

  private PostgresServer() {}

  static synchronized int port() {
    if (server == null) {
      server = start();
    }
    return server.getPort();
  }

  /** What this server has in common with the benchmark's. */
  public static EmbeddedPostgres.Builder builder() {
    return EmbeddedPostgres.builder()
        .setPGStartupWait(Duration.ofMinutes(1))
        .setLocaleConfig("locale", "C")
        .setServerConfig("listen_addresses", "127.0.0.1")
        .setServerConfig("work_mem", "256MB")
        .setServerConfig("jit", "off")
        // Errors are provoked on purpose, and the client sees each of them anyway.
        .setServerConfig("log_min_messages", "panic");
  }

  private static EmbeddedPostgres start() {
    try {
      return builder()
          .setServerConfig("shared_buffers", "512MB")
          .setServerConfig("max_wal_size", "4GB")
          .setServerConfig("full_page_writes", "off")
          // Its commits would empty the column cache at moments that no test controls.
          .setServerConfig("autovacuum", "off")
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException("PostgreSQL did not start", e);
    }
  }
}
