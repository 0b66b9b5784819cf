package io.connex.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;

/**
 * A PgBouncer on loopback, in front of one test database. Closing it stops the pooler and leaves
 * the database alone.
 */
public final class PgBouncer implements TestDatabase {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private static final String SETTINGS =
      """
      [databases]
      %1$s = host=127.0.0.1 port=%2$d user=postgres
      [pgbouncer]
      listen_addr = 127.0.0.1
      listen_port = %3$d
      unix_socket_dir =
      auth_type = any
      pool_mode = %4$s
      default_pool_size = %5$d
      server_round_robin = 1
      ignore_startup_parameters = extra_float_digits
      """;

  /** For how long a client keeps a backend. */
  public enum Mode {
    SESSION,
    TRANSACTION,
    STATEMENT
  }

  private final Path settings = Files.createTempFile("pgbouncer", ".ini");
  private final Path log = Files.createTempFile("pgbouncer", ".log");
  private final int port = ServerProcess.freePort();
  private final String name;
  private final Process process;

  private PgBouncer(Path program, PostgresDatabase database, Mode mode, int backends)
      throws IOException {
    name = database.name();
    String poolMode = mode.name().toLowerCase(Locale.ROOT);
    Files.writeString(
        settings, SETTINGS.formatted(name, database.port(), port, poolMode, backends));
    List<String> command = new ArrayList<>(List.of(program.toString(), settings.toString()));
    // It refuses to run as root.
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--user=nobody");
    }
    process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** Starts a pooler with at most so many backends, or aborts the test if none is installed. */
  public static PgBouncer inFrontOf(TestDatabase postgres, Mode mode, int backends) {
    Optional<Path> program = MariaDbServer.find("pgbouncer");
    Prerequisite.assume(
        program.isPresent(), "PgBouncer is not installed: these tests need the package pgbouncer");
    try {
      PgBouncer pooler = new PgBouncer(program.get(), (PostgresDatabase) postgres, mode, backends);
      pooler.awaitListening();
      return pooler;
    } catch (IOException e) {
      throw new UncheckedIOException("PgBouncer did not start", e);
    }
  }

  private void awaitListening() throws IOException {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!listens()) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        String output = Files.readString(log);
        close();
        throw new IOException(output);
      }
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }

  private boolean listens() {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      return socket.isConnected();
    } catch (IOException notYet) {
      return false;
    }
  }

  @Override
  public Vendor vendor() {
    return Vendor.POSTGRESQL;
  }

  @Override
  public String url() {
    return new PostgresDatabase(port, name).url();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    settings.toFile().delete();
    log.toFile().delete();
  }
}
