package io.connex.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FractionalCoverTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a path, ab bc cd, 1",
    "a triangle, ab bc ca, 1.5",
    "a triangle with a tail, ab bc ca ad de, 1.5",
    "two triangles at one vertex, ab bc ca ad de ea, 1.5",
    "a square, ab bc cd da, 2",
    "a clique of four, ab ac ad bc bd cd, 2",
    "a clique of five, ab ac ad ae bc bd be cd ce de, 2.5",
    "the faces of a tetrahedron, abc abd acd bcd, 1.3333333"
  })
  void ofACount(String name, String edges, double expected) {
    List<VariableSet> atoms =
        Arrays.stream(edges.split(" "))
            .map(edge -> VariableSet.of(edge.chars().map(letter -> letter - 'a').toArray()))
            .toList();
    QueryShape shape = new QueryShape(atoms, List.of(), List.of(VariableSet.EMPTY));

    double width = FractionalCover.width(shape, Planner.plan(shape, Statistics.UNKNOWN));

    assertThat(width).isCloseTo(expected, within(1e-6));
  }
}
