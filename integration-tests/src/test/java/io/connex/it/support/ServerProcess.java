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
import java.util.stream.Stream;

/**
 * A MariaDB or MySQL server in a temporary folder and on loopback, which a shutdown hook stops. It
 * reads none of the system's option files.
 */
final class ServerProcess {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Path folder;
  private final Path log;
  private final int port = freePort();
  private volatile Process process;

  /** Makes the data folder, and then calls {@link #serve}. */
  @FunctionalInterface
  interface Startup {
    void run(ServerProcess server) throws IOException, InterruptedException;
  }

  private ServerProcess(String product) throws IOException {
    folder = Files.createTempDirectory(product);
    log = folder.resolve("log");
  }

  static ServerProcess start(String product, Startup startup) {
    try {
      ServerProcess server = new ServerProcess(product);
      Runtime.getRuntime().addShutdownHook(new Thread(server::stop));
      startup.run(server);
      return server;
    } catch (IOException e) {
      throw new UncheckedIOException(product + " did not start", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(product + " did not start", e);
    }
  }

  Path folder() {
    return folder;
  }

  int port() {
    return port;
  }

  /** Runs the program that makes the data folder. */
  void install(Path program, String... options) throws IOException, InterruptedException {
    process = run(program, List.of(options));
    if (process.waitFor() != 0) {
      throw new IOException(Files.readString(log));
    }
  }

  /** Starts the server, and waits until it takes connections. */
  void serve(Path daemon, String... options) throws IOException, InterruptedException {
    List<String> all =
        new ArrayList<>(
            List.of(
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--socket=" + folder.resolve("socket"),
                "--pid-file=" + folder.resolve("pid"),
                "--character-set-server=utf8mb4",
                "--max-allowed-packet=16M",
                "--default-time-zone=+00:00",
                "--innodb-flush-log-at-trx-commit=0",
                "--innodb-file-per-table=0"));
    all.addAll(List.of(options));
    process = run(daemon, all);
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!listens()) {
      if (!process.isAlive() || Instant.now().isAfter(deadline)) {
        throw new IOException(Files.readString(log));
      }
      Thread.sleep(50);
    }
  }

  private Process run(Path program, List<String> options) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString(), "--no-defaults"));
    command.add("--datadir=" + folder.resolve("data"));
    // A server that starts deletes the temporary tables that it finds, even those of another.
    command.add("--tmpdir=" + folder);
    command.add("--innodb-log-file-size=16M");
    if (System.getProperty("user.name").equals("root")) {
      command.add("--user=root");
    }
    command.addAll(options);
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
}
