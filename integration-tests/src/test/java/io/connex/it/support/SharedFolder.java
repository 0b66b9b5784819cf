package io.connex.it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real data and its workload, which are too large to live in the repository. */
public final class SharedFolder {
  private SharedFolder() {}

  /** {@code ../shared} from the project directory, or the system property {@code connex.shared}. */
  private static Path path() {
    return Path.of(System.getProperty("connex.shared", "../shared"));
  }

  /** Skips the calling test where the folder is absent. */
  public static void assumePresent() {
    assumeTrue(
        Files.isDirectory(data().path()) && Files.isDirectory(workload().path()),
        () -> "No data/ and workload/ in " + path().toAbsolutePath() + "; set -Dconnex.shared=DIR");
  }

  public static DataFolder data() {
    return new DataFolder(path().resolve("data"));
  }

  public static Workload workload() {
    return new Workload(path().resolve("workload"));
  }
}
