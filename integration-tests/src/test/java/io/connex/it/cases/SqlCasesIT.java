package io.connex.it.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.connex.it.support.EveryVendor;
import io.connex.it.support.Gaps;
import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Vendor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** One test for each step of each case file. {@code -Dcases=TEXT} picks files by name. */
@Tag(EveryVendor.TAG)
class SqlCasesIT {
  private static final Path FOLDER = Path.of("integration-tests/src/test/resources/cases");

  @TestFactory
  Stream<DynamicContainer> cases() throws IOException {
    String wanted = System.getProperty("cases", "");
    Map<String, List<Step>> files = new TreeMap<>();
    try (Stream<Path> listing = Files.list(FOLDER)) {
      for (Path file : listing.toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".test") && Stream.of(wanted.split(",", -1)).anyMatch(name::contains)) {
          files.put(name, CaseFile.read(file));
        }
      }
    }
    assertThat(files).as("case files").isNotEmpty();
    return Vendor.selected().stream().map(vendor -> containerOf(vendor, files));
  }

  private static DynamicContainer containerOf(Vendor vendor, Map<String, List<Step>> files) {
    return dynamicContainer(
        vendor.name(),
        files.keySet().stream()
            .map(name -> dynamicContainer(name, testsOf(vendor, files.get(name)))));
  }

  private static Stream<DynamicTest> testsOf(Vendor vendor, List<Step> steps) {
    CaseRunner runner = new CaseRunner(vendor);
    List<DynamicTest> tests = new ArrayList<>();
    int lastQuery = 0;
    for (Step step : steps.stream().filter(step -> step.vendors().contains(vendor)).toList()) {
      for (String route : step.changesState() ? List.of("") : vendor.routes()) {
        boolean sampled = step.changesState() || isSampled(step, vendor.gaps(), route);
        if (sampled && !vendor.gaps().says(Rule.SKIP, route, step.subject())) {
          String name = vendor + " " + route + " " + step.title();
          tests.add(dynamicTest(name, () -> run(runner, step, route, name)));
          lastQuery = step.changesState() ? lastQuery : tests.size();
        }
      }
    }
    // Setup that no query follows is left out, so a file without queries costs no database.
    return tests.stream().limit(lastQuery).onClose(() -> close(runner));
  }

  /** A step's text decides, so that the sample stays the same. */
  private static boolean isSampled(Step step, Gaps gaps, String route) {
    int oneIn =
        System.getProperty("every-case") != null ? 1 : (int) gaps.number(Rule.ONE_IN, route, 1);
    return Math.floorMod((route + step.subject()).hashCode(), oneIn) == 0;
  }

  /** Build reports show no names of dynamic tests, so the message says which one failed. */
  private static void run(CaseRunner runner, Step step, String route, String name) {
    try {
      if (step.changesState()) {
        runner.prepare(step);
      } else {
        runner.check(step, route);
      }
    } catch (SQLException | AssertionError failure) {
      throw new AssertionError(name + "\n" + failure.getMessage(), failure);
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
