package io.connex.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Compares with widths that were computed independently of this project. */
class ReferenceWidthsTest {
  @Test
  void agreesWithEveryReferenceWidth() throws IOException {
    Path file = Path.of(System.getProperty("connex.shared", "../shared"), "widths.tsv");
    assumeTrue(Files.exists(file), file + " is absent; set connex.shared to its folder");
    List<String> lines = Files.readAllLines(file);
    assertThat(lines).hasSizeGreaterThan(1);

    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split("\t", -1);
      List<VariableSet> atoms = Shapes.sets(cells[0]);
      List<VariableSet> projections = new ArrayList<>(Shapes.sets(cells[1]));
      Collections.reverse(projections);

      assertThat(Shapes.plan(Shapes.shape(cells[0], "-")).width())
          .as("ghw of %s", line)
          .isEqualTo(Integer.parseInt(cells[2]));
      assertThat(Shapes.plan(new QueryShape(atoms, List.of(), projections)).width())
          .as("pghw of %s", line)
          .isEqualTo(Integer.parseInt(cells[3]));
    }
  }
}
