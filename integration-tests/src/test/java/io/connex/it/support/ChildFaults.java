package io.connex.it.support;

import io.connex.FaultWatch;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** Passes to {@link FaultWatch} the faults of the JVMs that a program starts, by way of files. */
final class ChildFaults {
  /** Every JVM reads this variable, also one that a script starts. */
  private static final String OPTIONS = "JAVA_TOOL_OPTIONS";

  private final Path logs;
  private final String option;

  /** Sets a program's environment so that its JVMs log their faults below a folder. */
  ChildFaults(Path folder, Map<String, String> environment) throws IOException {
    logs = Files.createTempDirectory(folder, "faults").toAbsolutePath();
    Properties logging = new Properties();
    // The JDK's defaults stay, so that a test sees on standard error what a user would.
    logging.setProperty("handlers", "java.util.logging.ConsoleHandler");
    logging.setProperty("io.connex.faults.level", "ALL");
    logging.setProperty("io.connex.faults.handlers", "java.util.logging.FileHandler");
    logging.setProperty("java.util.logging.FileHandler.pattern", logs + "/%u.log");
    logging.setProperty("java.util.logging.FileHandler.append", "true");
    logging.setProperty("java.util.logging.FileHandler.encoding", "UTF-8");
    logging.setProperty(
        "java.util.logging.FileHandler.formatter", "java.util.logging.SimpleFormatter");
    Path file = logs.resolve("logging.properties");
    try (OutputStream out = Files.newOutputStream(file)) {
      logging.store(out, null);
    }
    option = "\"-Djava.util.logging.config.file=" + file + "\"";
    environment.keySet().removeIf(name -> name.matches(".*JAVA.*_OPTIONS"));
    environment.put(OPTIONS, option);
  }

  /** Standard error, less the line in which each JVM announces the option. */
  String withoutAnnouncements(String err) {
    return err.replace("Picked up " + OPTIONS + ": " + option + System.lineSeparator(), "");
  }

  void report() throws IOException {
    try (Stream<Path> files = Files.list(logs)) {
      for (Path log : files.filter(file -> file.toString().endsWith(".log")).toList()) {
        String faults = Files.readString(log);
        if (!faults.isEmpty()) {
          FaultWatch.report(new AssertionError("in a child JVM: " + faults));
        }
      }
    }
  }
}
