package io.connex.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a program to its end. A fault of Connex in it fails the test. */
public final class Command {
  /** Turns a hang into a failure. */
  private static final int TIMEOUT_MINUTES = 5;

  public record Result(int exitCode, String out, String err) {}

  private Command() {}

  public static Result run(Path folder, String... command)
      throws IOException, InterruptedException {
    return run(folder, List.of(command));
  }

  /** Runs it in a folder, which also takes its output. */
  public static Result run(Path folder, List<String> command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    ChildFaults faults = new ChildFaults(folder, builder.environment());
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)).as("ended").isTrue();
      faults.report();
      String errors = faults.withoutAnnouncements(Files.readString(err));
      return new Result(process.exitValue(), Files.readString(out), errors);
    } finally {
      process.destroyForcibly();
    }
  }
}
