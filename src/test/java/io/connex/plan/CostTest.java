package io.connex.plan;

import static io.connex.plan.Shapes.plan;
import static io.connex.plan.Shapes.set;
import static io.connex.plan.Shapes.sets;
import static io.connex.plan.Shapes.shape;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The choice among decompositions of one width. */
class CostTest {
  private record Sizes(List<Integer> rowsByAtom, List<Integer> valuesByVariable)
      implements Statistics {
    @Override
    public double rows(int atom) {
      return rowsByAtom.get(atom);
    }

    @Override
    public double distinct(int atom, int variable) {
      return valuesByVariable.get(variable);
    }
  }

  @Test
  void cutsACycleWhereThePathsAreFewest() {
    QueryShape cycle = shape("ab bc cd da", "-");
    List<Integer> rows = List.of(10_000, 10_000, 10_000, 10_000);
    Statistics hubsAtAAndC = new Sizes(rows, List.of(10, 5_000, 10, 5_000));
    Statistics hubsAtBAndD = new Sizes(rows, List.of(5_000, 10, 5_000, 10));
    TreeDecomposition acrossAAndC = plan(cycle, hubsAtAAndC);
    TreeDecomposition acrossBAndD = plan(cycle, hubsAtBAndD);

    assertThat(acrossAAndC.bags()).map(Bag::variables).hasSameElementsAs(sets("- abc acd"));
    assertThat(acrossBAndD.bags()).map(Bag::variables).hasSameElementsAs(sets("- abd bcd"));
    assertThat(Planner.cost(cycle, acrossAAndC, hubsAtAAndC))
        .isLessThan(Planner.cost(cycle, acrossBAndD, hubsAtAAndC));
  }

  @Test
  void rootsAtTheLargeAtomRatherThanHashingIt() {
    QueryShape shape = shape("abc abd", "-");
    List<Integer> values = List.of(1_000, 1_000, 1_000, 1_000);

    assertThat(plan(shape, new Sizes(List.of(1_000_000, 100), values)).bags())
        .map(Bag::variables)
        .isEqualTo(sets("- abc abd"));
    assertThat(plan(shape, new Sizes(List.of(100, 1_000_000), values)).bags())
        .map(Bag::variables)
        .isEqualTo(sets("- abd abc"));
  }

  @Test
  void keepsBagsSmallAlthoughTheWidthAllowsMore() {
    assertThat(plan(shape("ab bc ca ad de", "-")).bags())
        .map(Bag::variables)
        .hasSameElementsAs(sets("- abc ad de"));
  }

  @Test
  void prefersAJoinedCoverToASmallerCrossProduct() {
    QueryShape shape = shape("ab cd bc", "-");
    Statistics sizes = new Sizes(List.of(100, 10, 1_000), List.of(10, 10, 10, 10));

    assertThat(coverOf("abc", shape, sizes, 2)).containsExactly(0, 2);
    assertThat(coverOf("abcd", shape, sizes, 3)).containsExactly(0, 1, 2);
    assertThat(coverOf("abcd", shape, sizes, 2)).containsExactly(0, 1);
  }

  @Test
  void coversWithTheSmallestAtom() {
    Statistics sizes = new Sizes(List.of(100, 10, 1_000), List.of(10, 10, 10, 10));

    assertThat(coverOf("a", shape("ab ac ad", "-"), sizes, 1)).containsExactly(1);
  }

  @Test
  void costFollowsTheTablesAtWidthOneAndTheJoinAboveIt() {
    Statistics sizes = new Sizes(List.of(100_000, 100_000), List.of(100_000, 100, 100_000));
    QueryShape byOneEnd = shape("ab bc", "a");
    QueryShape byBothEnds = shape("ab bc", "ac");

    assertThat(Planner.cost(byOneEnd, plan(byOneEnd, sizes), sizes)).isBetween(2e5, 1e6);
    assertThat(Planner.cost(byBothEnds, plan(byBothEnds, sizes), sizes)).isGreaterThan(1e8);
  }

  @Test
  void reducesABagThatOnlyAConstraintHoldsTogether() {
    QueryShape shape = shape("ab bc cd", "ad", "ac");
    Statistics sizes =
        new Sizes(List.of(100_000, 200_000, 400_000), List.of(5_000, 100_000, 200_000, 5_000));
    TreeDecomposition plan = plan(shape, sizes);

    assertThat(plan.bags())
        .filteredOn(bag -> !bag.reducers().isEmpty())
        .map(Bag::variables)
        .containsExactly(set("acd"));
    assertThat(Planner.cost(shape, plan, sizes)).isLessThan(2e7);
  }

  @Test
  void reducesABagThatIsJoinedOnlyOnAFewValues() {
    QueryShape shape = shape("abe bc cde", "ad", "ace");
    Statistics sizes =
        new Sizes(List.of(100_000, 200_000, 400_000), List.of(5_000, 100_000, 200_000, 5_000, 2));

    assertThat(Planner.cost(shape, plan(shape, sizes), sizes)).isLessThan(2e7);
  }

  @Test
  void takesAProductThatIsSmallerThanTheConnectedJoin() {
    Statistics hub = new Sizes(List.of(100_000, 100_000, 100), List.of(1_000, 100, 1_000, 10));

    assertThat(plan(shape("ab bc cd", "ad", "ac"), hub).bags()).flatMap(Bag::reducers).isEmpty();
  }

  private static List<Integer> coverOf(String bag, QueryShape shape, Statistics sizes, int width) {
    Covers covers = new Covers(shape.atoms());
    return new CoverChoice(shape.atoms(), width, covers, new CostModel(shape, sizes))
        .coverOf(set(bag));
  }
}
