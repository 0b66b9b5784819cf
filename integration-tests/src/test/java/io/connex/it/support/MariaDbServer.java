package io.connex.it.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The one MariaDB server of this JVM, started at first use from the system's package. */
final class MariaDbServer {
  private static ServerProcess server;

  private MariaDbServer() {}

  /** Aborts the test if MariaDB is not installed. */
  static synchronized int port() {
    Optional<Path> installer = find("mariadb-install-db");
    Optional<Path> daemon = find("mariadbd");
    Prerequisite.assume(
        installer.isPresent() && daemon.isPresent(),
        "MariaDB is not installed: these tests need the package mariadb-server");
    if (server == null) {
      server =
          ServerProcess.start(
              "MariaDB",
              starting -> {
                starting.install(
                    installer.get(), "--auth-root-authentication-method=normal", "--skip-test-db");
                starting.serve(daemon.get(), "--skip-name-resolve", "--debug-no-sync");
              });
    }
    return server.port();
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
