package io.connex.plan;

import static io.connex.plan.Shapes.plan;
import static io.connex.plan.Shapes.set;
import static io.connex.plan.Shapes.sets;
import static io.connex.plan.Shapes.shape;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a path, ab bc cd, '', -, 1",
    "a path by one end, ab bc cd, '', a, 1",
    "a path by both ends, ab bc cd, '', ad, 2",
    "the paper's Q', lp pdrq ra, '', lpd lp l, 1",
    "a triangle, ab bc ca, '', -, 2",
    "a triangle inside an atom, ab bc ca abc, '', -, 1",
    "frontier edges do not cover, ay by cy, '', abc, 3",
    "constraints do not cover, ay by, ab, -, 2",
    "a constraint inside an atom, ab bc, ab, -, 1",
    "a constraint between unjoined atoms, a b, ab, -, 2",
    "a cross product, ab cd, '', ac, 1",
    "equal projections, ab bc, '', abc abc b b, 1",
    "no variables, - -, '', -, 1",
  })
  void findsTheWidth(String name, String atoms, String constraints, String projections, int width) {
    QueryShape shape = shape(atoms, constraints, projections);

    assertThat(Planner.plan(shape, Statistics.UNKNOWN).width()).isEqualTo(width);
  }

  @Test
  void nestsOneWitnessSubtreeForEachProjection() {
    List<Bag> bags = plan(shape("lp pdrq ra", "lpd lp l")).bags();

    assertThat(bags).map(Bag::variables).isEqualTo(sets("l lp pd pdrq ra"));
    assertThat(bags).map(Bag::level).containsExactly(3, 2, 1, 0, 0);
  }

  @Test
  void anEmptyOutermostProjectionHasAnEmptyRoot() {
    Bag leaf = new Bag(set("ab"), List.of(0), 0, List.of(0), List.of(), List.of(), List.of());

    assertThat(plan(shape("ab", "-")).root())
        .isEqualTo(new Bag(set("-"), List.of(), 1, List.of(), List.of(), List.of(), List.of(leaf)));
  }

  @Test
  void addsAnEdgeForEachFrontier() {
    assertThat(AugmentedQuery.of(shape("ab bc cd de", "ace ae")).uncovering())
        .isEqualTo(sets("ac ce ae"));
  }

  @Test
  void mergesABagIntoAChildOnlyAtTheSameLevel() {
    BagTree inner = new BagTree(set("xz"), 0, List.of());
    BagTree outer = new BagTree(set("xy"), 1, List.of());

    assertThat(Shrinking.shrink(new BagTree(set("x"), 1, List.of(inner, outer))))
        .isEqualTo(new BagTree(set("xy"), 1, List.of(inner)));
  }

  @Test
  void exactSearchBeatsTheHeuristicUnlessTimeIsUp() {
    QueryShape shape = shape("af ch ag eh cdg bef bc fh bf ae", "-");
    Budget late = new Budget(Long.MAX_VALUE, () -> true);
    late.spend(10_000);

    assertThat(plan(shape).width()).isEqualTo(WidthOracle.width(shape));
    assertThat(Planner.plan(shape, Statistics.UNKNOWN, late, late).width())
        .isGreaterThan(WidthOracle.width(shape));
  }

  @Test
  void plansSixtyFourAtomsOverMoreVariables() {
    assertThat(widthOfAtoms(i -> VariableSet.of(i, i + 1, 100 + i))).isEqualTo(1);
    assertThat(widthOfAtoms(i -> VariableSet.of(0, 100 + i, 200 + i))).isEqualTo(1);
    assertThat(widthOfAtoms(i -> VariableSet.of(i, (i + 1) % 64, 100 + i))).isEqualTo(2);
  }

  @Test
  void rejectsMalformedShapes() {
    assertThatIllegalArgumentException().isThrownBy(() -> shape("ab", ""));
    assertThatIllegalArgumentException().isThrownBy(() -> shape("ab", "c"));
    assertThatIllegalArgumentException().isThrownBy(() -> shape("ab", "a ab"));
    assertThatIllegalArgumentException().isThrownBy(() -> shape("ab", "ac", "a"));
    assertThatIllegalArgumentException().isThrownBy(() -> VariableSet.of(-1));
  }

  private static int widthOfAtoms(IntFunction<VariableSet> atom) {
    List<VariableSet> atoms = IntStream.range(0, 64).mapToObj(atom).toList();
    return plan(new QueryShape(atoms, List.of(), List.of(VariableSet.of(100)))).width();
  }
}
