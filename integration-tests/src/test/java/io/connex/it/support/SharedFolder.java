package io.connex.it.support;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The real data and its workload, which are too large to live in the repository. */
public final class SharedFolder {
  private SharedFolder() {}

  /** {@code ../shared} from the project directory, or the system property {@code connex.shared}. */
  public static Path path() {
    return Path.of(System.getProperty("connex.shared", "../shared"));
  }

  public static boolean isPresent() {
    return Files.isDirectory(path().resolve("data"))
        && Files.isDirectory(path().resolve("workload"));
  }

  /** Skips the calling test where the folder is absent. */
  public static void assumePresent() {
    assumeTrue(
        isPresent(),
        () -> "No data/ and workload/ in " + path().toAbsolutePath() + "; set -Dconnex.shared=DIR");
  }

  public static DataFolder data() {
    return new DataFolder(path().resolve("data"));
  }

  public static Workload workload() {
    return new Workload(path().resolve("workload"));
  }
}
