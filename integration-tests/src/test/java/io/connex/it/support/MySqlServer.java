package io.connex.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The one MySQL server of this JVM, started at first use with its default {@code sql_mode}. It
 * comes from the archive that the Maven profile {@code mysql} fetches, or that {@code
 * -Dmysql.archive} names.
 */
final class MySqlServer {
  private static final Path ARCHIVE =
      Path.of(System.getProperty("mysql.archive", "target/mysql/mysql-Linux-amd64.tar.gz"))
          .toAbsolutePath();

  private static ServerProcess server;

  private MySqlServer() {}

  /** Aborts the test if the archive is absent. */
  static synchronized int port() {
    Prerequisite.assume(
        Files.exists(ARCHIVE), "MySQL is not in " + ARCHIVE + ": mvn verify -Pmysql fetches it");
    if (server == null) {
      server = ServerProcess.start("MySQL", MySqlServer::start);
    }
    return server.port();
  }

  private static void start(ServerProcess starting) throws IOException, InterruptedException {
    Path folder = starting.folder();
    Command.Result unpacked = Command.run(folder, "tar", "xzf", ARCHIVE.toString());
    if (unpacked.exitCode() != 0) {
      throw new IOException(unpacked.err());
    }
    Path daemon = folder.resolve("bin/mysqld");
    String home = "--basedir=" + folder;
    String messages = "--lc-messages-dir=" + folder.resolve("share");
    String unsynced = "--innodb-flush-method=nosync";
    starting.install(daemon, home, messages, unsynced, "--initialize-insecure");
    // The X protocol would open a second port, on every address.
    starting.serve(
        daemon,
        home,
        messages,
        unsynced,
        "--mysqlx=0",
        "--skip-log-bin",
        "--innodb-doublewrite=0",
        "--performance-schema=0");
  }
}
