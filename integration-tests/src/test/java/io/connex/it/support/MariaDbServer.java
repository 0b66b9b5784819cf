package io.connex.it.support;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one MariaDB server of this JVM, in a temporary folder and on loopback: started at first use,
 * stopped by a shutdown hook. It reads none of the system's option files.
 */
final class MariaDbServer {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static MariaDbServer server;

  private final Path folder = Files.createTempDirectory("mariadb");
  private final Path log = folder.resolve("log");
  private final int port = freePort();
  private volatile Process process;

  private MariaDbServer() throws IOException {}

  /** Aborts the test if MariaDB is not installed. */
  static synchronized int port() {
    Optional<Path> installer = find("mariadb-install-db");
    Optional<Path> daemon = find("mariadbd");
    Prerequisite.assume(
        installer.isPresent() && daemon.isPresent(),
        "MariaDB is not installed: these tests need the package mariadb-server");
    if (server == null) {
      try {
        MariaDbServer starting = new MariaDbServer();
        Runtime.getRuntime().addShutdownHook(new Thread(starting::stop));
        starting.start(installer.get(), daemon.get());
        server = starting;
      } catch (IOException e) {
        throw new UncheckedIOException("MariaDB did not start", e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("MariaDB did not start", e);
      }
    }
    return server.port;
  }

  private void start(Path installer, Path daemon) throws IOException, InterruptedException {
    process = run(installer, "--auth-root-authentication-method=normal", "--skip-test-db");
    if (process.waitFor() != 0) {
      throw new IOException(Files.readString(log));
    }
    process =
        run(
            daemon,
            "--bind-address=127.0.0.1",
            "--port=" + port,
            "--socket=" + folder.resolve("socket"),
            "--pid-file=" + folder.resolve("pid"),
            "--skip-name-resolve",
            "--character-set-server=utf8mb4",
            "--default-time-zone=+00:00",
            "--innodb-flush-log-at-trx-commit=0",
            "--innodb-file-per-table=0",
            "--debug-no-sync");
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!listens()) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        throw new IOException(Files.readString(log));
      }
      Thread.sleep(50);
    }
  }

  private Process run(Path program, String... options) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString(), "--no-defaults"));
    command.add("--datadir=" + folder.resolve("data"));
    // A server that starts deletes the temporary tables that it finds, even those of another.
    command.add("--tmpdir=" + folder);
    command.add("--innodb-log-file-size=16M");
    if (System.getProperty("user.name").equals("root")) {
      command.add("--user=root");
    }
    command.addAll(List.of(options));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(log.toFile())
        .start();
  }

  private boolean listens() {
    try (Socket socket = new Socket("127.0.0.1", port)) {
      return socket.getInputStream().read() >= 0;
    } catch (IOException notYet) {
      return false;
    }
  }

  private void stop() {
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Debian keeps the server outside an ordinary user's path. */
  static Optional<Path> find(String program) {
    String folders = System.getenv("PATH") + File.pathSeparator + "/usr/sbin";
    return Stream.of(folders.split(File.pathSeparator))
        .map(each -> Path.of(each, program))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
