package io.connex.it.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.connex.it.support.Vendor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;

/** One test for each step of each case file. {@code -Dcases=TEXT} picks files by name. */
class SqlCasesIT {
  private static final Path FOLDER = Path.of("integration-tests/src/test/resources/cases");

  @TestFactory
  Stream<DynamicContainer> postgresql() throws IOException {
    return files(Vendor.POSTGRESQL);
  }

  @TestFactory
  Stream<DynamicContainer> h2() throws IOException {
    return files(Vendor.H2);
  }

  private static Stream<DynamicContainer> files(Vendor vendor) throws IOException {
    String wanted = System.getProperty("cases", "");
    List<List<Step>> files = new ArrayList<>();
    try (Stream<Path> listing = Files.list(FOLDER)) {
      for (Path file : listing.sorted().toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".test") && name.contains(wanted)) {
          files.add(
              CaseFile.read(file).stream().filter(s -> s.vendors().contains(vendor)).toList());
        }
      }
    }
    assertThat(files).as("case files").isNotEmpty();
    // The stream is lazy, so only one file's database exists at a time.
    return files.stream().filter(steps -> !steps.isEmpty()).map(steps -> container(vendor, steps));
  }

  private static DynamicContainer container(Vendor vendor, List<Step> steps) {
    CaseRunner runner = open(vendor);
    return dynamicContainer(
        steps.get(steps.size() - 1).title().split(":")[0],
        steps.stream()
            .map(step -> dynamicTest(vendor + " " + step.title(), () -> run(runner, step)))
            .onClose(() -> close(runner)));
  }

  /** Build reports show no names of dynamic tests, so the message says which one failed. */
  private static void run(CaseRunner runner, Step step) {
    try {
      runner.run(step);
    } catch (SQLException | AssertionError failure) {
      throw new AssertionError(step.title() + "\n" + failure.getMessage(), failure);
    }
  }

  private static CaseRunner open(Vendor vendor) {
    try {
      return new CaseRunner(vendor);
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void close(CaseRunner runner) {
    try {
      runner.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
