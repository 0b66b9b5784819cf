package io.connex.shell.console;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds out which standard streams are terminals. */
public record Terminals(boolean in, boolean out, boolean err) {

  private static final int FILE_TYPE = 0170000;
  private static final int CHARACTER_DEVICE = 0020000;

  /** Asks the file system, since loading JLine's native code would slow every script down. */
  static Terminals ofProcess() {
    try {
      return new Terminals(isTerminal(0), isTerminal(1), isTerminal(2));
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      boolean all = hasConsole();
      return new Terminals(all, all, all);
    }
  }

  private static boolean isTerminal(int descriptor) throws IOException {
    Path stream = Path.of("/dev/fd/" + descriptor);
    return ((int) Files.getAttribute(stream, "unix:mode") & FILE_TYPE) == CHARACTER_DEVICE
        && !deviceOf(stream).equals(deviceOf(Path.of("/dev/null")));
  }

  private static Object deviceOf(Path file) throws IOException {
    return Files.getAttribute(file, "unix:rdev");
  }

  @SuppressWarnings("SystemConsoleNull") // the property makes Java 22 to 24 return null in a pipe
  private static boolean hasConsole() {
    System.setProperty("jdk.console", "java.base");
    return System.console() != null;
  }
}
