package io.connex.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Every plan made here has also passed the {@link Validator}. */
class PlannerPropertiesTest {
  @Provide
  Arbitrary<QueryShape> small() {
    return Arbitraries.randomValue(random -> Shapes.random(random, 7, random.nextInt(12)));
  }

  @Provide
  Arbitrary<QueryShape> large() {
    return Arbitraries.randomValue(random -> Shapes.random(random, 10 + random.nextInt(140), 64));
  }

  @Property(tries = 600, seed = "1")
  void widthIsTheLeastPossible(@ForAll("small") QueryShape shape, @ForAll long seed) {
    assertThat(Shapes.plan(shape, randomStatistics(seed)).width())
        .isEqualTo(WidthOracle.width(shape));
  }

  @Property(tries = 600, seed = "2")
  void widthOneCheckAgreesWithBruteForce(@ForAll("small") QueryShape shape) {
    assertThat(WidthOneCheck.holds(AugmentedQuery.of(shape)))
        .isEqualTo(WidthOracle.width(shape) == 1);
  }

  @Property(tries = 300, seed = "3")
  void exactSearchSucceedsFromTheLeastWidthOn(@ForAll("small") QueryShape shape) {
    PrimalGraph graph = AugmentedQuery.of(shape).graph();
    Covers covers = new Covers(shape.atoms());
    Budget unlimited = Budget.ofSteps(Long.MAX_VALUE);
    int least = WidthOracle.width(shape);

    assertThat(ExactSearch.bags(graph, least, covers, unlimited).map(covers::width))
        .contains(least);
    assertThat(ExactSearch.bags(graph, least - 1, covers, unlimited)).isEmpty();
  }

  @Property(tries = 300, seed = "4")
  void conversionAloneKeepsTheWidth(@ForAll("small") QueryShape shape) {
    TreeDecomposition converted =
        Planner.plan(shape, Statistics.UNKNOWN, Budget.ofSteps(Long.MAX_VALUE), Budget.ofSteps(0));

    assertThat(converted.width()).isEqualTo(WidthOracle.width(shape));
  }

  @Property(tries = 300, seed = "5")
  void noBagIsNeedlessAndNothingFitsDeeper(@ForAll("small") QueryShape shape, @ForAll long seed) {
    for (Bag parent : Shapes.plan(shape, randomStatistics(seed)).bags()) {
      for (Bag child : parent.children()) {
        assertThat(child.variables().minus(parent.variables()).size()).isPositive();
        if (child.level() == parent.level()) {
          assertThat(parent.variables().minus(child.variables()).size()).isPositive();
        }
        assertThat(parent.atoms())
            .noneMatch(atom -> child.variables().containsAll(shape.atoms().get(atom)));
        assertThat(parent.constraints())
            .noneMatch(edge -> child.variables().containsAll(shape.constraints().get(edge)));
      }
    }
  }

  /** Every join on a variable keeps the size of these atoms, and any product squares it. */
  @Property(tries = 1500, seed = "8")
  void noBagTakesAProductIfTheAtomsAreConnected(@ForAll("small") QueryShape shape) {
    PrimalGraph joins =
        PrimalGraph.of(new QueryShape(shape.atoms(), List.of(), shape.projections()));
    Assume.that(joins.components(shape.variables()).size() == 1);
    Statistics keys =
        new Statistics() {
          @Override
          public double rows(int atom) {
            return 1e6;
          }

          @Override
          public double distinct(int atom, int variable) {
            return 1e6;
          }
        };

    assertThat(Planner.cost(shape, Shapes.plan(shape, keys), keys)).isLessThan(1e9);
  }

  @Property(tries = 20, seed = "6")
  void largeQueriesGetRepeatablePlansFromSmallBudgets(@ForAll("large") QueryShape shape) {
    TreeDecomposition first = planWithSteps(shape, 2_000);

    assertThat(first.bags()).hasSizeLessThanOrEqualTo(shape.variables().size() + 1);
    assertThat(Planner.cost(shape, first, Statistics.UNKNOWN)).isFinite().isPositive();
    assertThat(planWithSteps(shape, 2_000)).isEqualTo(first);
  }

  @Property(tries = 200, seed = "7")
  void variableSetsBehaveLikeBitSets(@ForAll long seed) {
    Random random = new Random(seed);
    List<VariableSet> sets = List.of(randomSet(random), randomSet(random));
    BitSet common = bits(sets.get(0));
    common.and(bits(sets.get(1)));
    VariableSet onlyLeft = sets.get(0).minus(sets.get(1));
    VariableSet both = sets.get(0).intersect(sets.get(1));

    assertThat(both).isEqualTo(VariableSet.of(common.stream().toArray()));
    assertThat(both.limit()).isEqualTo(common.length());
    assertThat(onlyLeft.intersects(sets.get(1))).isFalse();
    assertThat(onlyLeft.union(both)).isEqualTo(sets.get(0)).hasSameHashCodeAs(sets.get(0));
    assertThat(sets.get(1).containsAll(sets.get(0))).isEqualTo(onlyLeft.isEmpty());
  }

  private static VariableSet randomSet(Random random) {
    return VariableSet.of(random.ints(random.nextInt(40), 0, 1 + random.nextInt(200)).toArray());
  }

  private static BitSet bits(VariableSet set) {
    BitSet bits = new BitSet();
    set.stream().forEach(bits::set);
    return bits;
  }

  private static TreeDecomposition planWithSteps(QueryShape shape, int steps) {
    return Planner.plan(shape, Statistics.UNKNOWN, Budget.ofSteps(steps), Budget.ofSteps(steps));
  }

  private static Statistics randomStatistics(long seed) {
    double[] figures = new Random(seed).doubles(97).map(x -> Math.pow(1e7, x) - 1).toArray();
    return new Statistics() {
      @Override
      public double rows(int atom) {
        return figures[atom];
      }

      @Override
      public double distinct(int atom, int variable) {
        return figures[(12 + atom * 7 + variable) % figures.length];
      }
    };
  }
}
