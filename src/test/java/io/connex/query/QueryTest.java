package io.connex.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.algebra.Product;
import io.connex.algebra.provenance.Circuits;
import io.connex.route.run.ConnexRuntime;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class QueryTest {
  private final Var a = new Var("a");
  private final Var b = new Var("b");
  private final Var c = new Var("c");
  private final Var d = new Var("d");
  private final Table stored = Table.inDatabase("edge", "src", "dst");
  private final Table small = edges(List.of(List.of(1, 2), List.of(2, 3), List.of(2, 4)));

  /** One hub with 100,000 spokes, so that three of them join to 10^15 rows. */
  private final Table star =
      edges(IntStream.range(0, 100_000).mapToObj(i -> List.of(0, i)).toList());

  private static Table edges(List<? extends List<?>> rows) {
    return Table.inMemory("e", List.of("src", "dst"), rows);
  }

  private <K> Join<K> threeSpokes(Semiring<K> semiring, Table table) {
    return Join.over(semiring).with(table.atom(a, b)).with(table.atom(a, c)).with(table.atom(a, d));
  }

  private <K> Join<K> diamond(Semiring<K> semiring) {
    return Join.over(semiring)
        .with(stored.atom(a, b))
        .with(stored.atom(b, d))
        .with(stored.atom(a, c))
        .with(stored.atom(c, d));
  }

  @Test
  void widthsNeedNoDatabase() {
    Join<BigInteger> spokes = threeSpokes(Semiring.counting(), stored);
    assertThat(spokes.project(a, b).width()).isEqualTo(1);
    assertThat(spokes.project(b, c).width()).isEqualTo(2);
    assertThat(spokes.project(b, c, d).width()).isEqualTo(3);
    assertThat(spokes.project(a, b).project(b).union(spokes.project(b, c).project(b)).width())
        .isEqualTo(2);
    assertThatThrownBy(spokes.project(a)::evaluate).hasMessageContaining("edge(src, dst)");
  }

  @Test
  void aCliqueIsCoveredByHalfAsManyEdgesAsItHasCorners() {
    for (int size : List.of(4, 5, 6)) {
      Var[] corners = IntStream.range(0, size).mapToObj(i -> new Var("x" + i)).toArray(Var[]::new);
      Join<BigInteger> clique = Join.over(Semiring.counting());
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < i; j++) {
          clique = clique.with(stored.atom(corners[i], corners[j]));
        }
      }
      assertThat(clique.project(Arrays.copyOf(corners, size - 1)).width())
          .isEqualTo((size + 1) / 2);
    }
  }

  @Test
  void onlySetSemanticsPlansTheCore() {
    assertThat(diamond(Semiring.bool()).project(a).width()).isEqualTo(1);
    assertThat(diamond(Semiring.counting()).project(a).width()).isEqualTo(2);
    assertThat(diamond(Semiring.counting()).project(a).count().width()).isEqualTo(1);
    assertThat(diamond(Semiring.witness()).project(a).width()).isEqualTo(2);
  }

  @Test
  void theCoreKeepsAJoinedVariableFromBeingNull() {
    Table table = edges(List.of(Arrays.asList(1, null), List.of(1, 2), Arrays.asList(5, null)));
    Query<Boolean> query =
        Join.over(Semiring.bool()).with(table.atom(a, b)).with(table.atom(c, b)).project(a);
    assertThat(query.evaluate().map(Answer::key)).containsExactly(List.of(1));
    Query<Boolean> unjoined =
        Join.over(Semiring.bool())
            .with(table.atom(a, b))
            .with(table.atom(a, c))
            .with(table.atom(d, c))
            .project(a, b);
    assertThat(unjoined.evaluate().map(Answer::key))
        .containsExactlyInAnyOrder(Arrays.asList(1, null), List.of(1, 2));
  }

  @Test
  void answersAreCountedAndStreamedWithoutBeingListed() {
    long before = ConnexRuntime.DEFAULT.memory().held();
    Query<Boolean> all = threeSpokes(Semiring.bool(), star).project(a, b, c, d);
    assertThat(all.count().value()).isEqualTo(BigInteger.TEN.pow(15));
    Query<Boolean> anySpoke = Join.over(Semiring.bool()).with(star.atom(a, d)).project(d);
    assertThat(all.forAll(anySpoke).count().value()).isEqualTo(BigInteger.TEN.pow(10));
    try (Stream<Answer<Boolean>> answers = all.evaluate()) {
      assertThat(answers.limit(5000).distinct().count()).isEqualTo(5000);
    }
    assertThat(ConnexRuntime.DEFAULT.memory().held()).isLessThanOrEqualTo(before);
  }

  @Test
  void howProvenanceStaysFactorised() {
    Polynomial path =
        Join.over(Semiring.how())
            .with(small.atom(a, b))
            .with(small.atom(b, c))
            .project(b)
            .project()
            .value();
    assertThat(path).hasToString("e(1, 2) * (e(2, 3) + e(2, 4))");

    Polynomial huge = threeSpokes(Semiring.how(), star).project().value();
    assertThat(huge.evaluate(Semiring.counting(), fact -> BigInteger.ONE))
        .isEqualTo(BigInteger.TEN.pow(15));
    assertThat(huge.facts()).hasSize(100_000);
    assertThat(huge).hasToString("(the provenance is too large: over 1000000 characters)");
    assertThatThrownBy(huge::derivations)
        .isInstanceOf(QueryException.class)
        .hasMessage("the provenance is too large: over 100000 joined rows");
  }

  @Test
  void builtInNumbersStayPrimitive() {
    Semiring<Pair<BigInteger, Double>> pairs =
        Semiring.product(Semiring.counting(), Semiring.minPlus());
    Query<?> query = threeSpokes(Semiring.product(pairs, Semiring.bool()), stored).project(a);
    assertThat(new Translation<>(query, new Circuits(0)).root.measures())
        .map(measure -> measure.product())
        .containsExactly(Product.TIMES, Product.PLUS, Product.TIMES);
  }

  @Test
  void numbersJoinByValue() {
    Table left = edges(List.of(List.of("x", 1), List.of("y", 2.5f), List.of("z", "1")));
    Table right =
        edges(List.of(List.of(new BigDecimal("1.00"), 7), List.of(1L, 7), List.of(2.5, 7L)));
    Query<BigInteger> query =
        Join.over(Semiring.counting()).with(left.atom(a, b)).with(right.atom(b, 7.0)).project(a);
    assertThat(NaiveAnswers.collect(query.evaluate()))
        .isEqualTo(Map.of(List.of("x"), BigInteger.TWO, List.of("y"), BigInteger.ONE));
  }

  @Test
  void aNullWeightIsZeroAlsoBesideNegativeOnes() {
    for (Number loss : List.<Number>of(-8, -8.5, new BigDecimal("-8.25"))) {
      Atom balance = edges(List.of(List.of(1, loss), Arrays.asList(2, null))).atom(a, b);
      Query<BigDecimal> sums = Join.over(Semiring.sumProduct()).with(balance, b).project(a);
      assertThat(sums.project(Semiring.maxProduct()).value()).isZero();
      assertThat(sums.project().value()).isEqualByComparingTo(loss.toString());
    }
  }

  @Test
  void floatingPointWeightsRoundNeitherCountsNorExactWeights() {
    Atom mixed = edges(List.of(List.of(1, 1L << 53), List.of(2, 1.0))).atom(a, b);
    assertThat(Join.over(Semiring.sumProduct()).with(mixed, b).project().value())
        .isEqualByComparingTo("9007199254740993");
    Atom doubles = edges(List.of(List.of(1, 1e17), List.of(2, 1.0))).atom(a, b);
    assertThat(Join.over(Semiring.counting()).with(doubles, b).project().value())
        .isEqualTo(100_000_000_000_000_001L);
  }

  @Test
  @Timeout(60)
  void aForgottenStreamGivesItsMemoryBack() throws InterruptedException {
    long before = ConnexRuntime.DEFAULT.memory().held();
    assertThat(threeSpokes(Semiring.bool(), star).project(b).evaluate().findFirst()).isPresent();
    while (ConnexRuntime.DEFAULT.memory().held() > before) {
      System.gc();
      Thread.sleep(10);
    }
  }

  @Test
  void anEmptyJoinHasTheValueZero() {
    assertThat(Join.over(Semiring.minPlus()).with(small.atom(a, a)).project().value()).isInfinite();
  }

  @Test
  void theBuiltInSemiringsObeyTheLaws() {
    List<Fact> facts =
        IntStream.range(1, 4).mapToObj(i -> new Fact(small, new Object[] {i, i})).toList();
    List<BigDecimal> decimals = List.of(new BigDecimal("0.5"), BigDecimal.TEN);
    Semiring.counting().checkLaws(List.of(BigInteger.TWO, BigInteger.TEN));
    Semiring.bool().checkLaws(List.of());
    Semiring.sumProduct().checkLaws(decimals);
    Semiring.minPlus().checkLaws(List.of(-1.5, 2.0));
    Semiring.product(Semiring.maxProduct(), Semiring.maxPlus())
        .checkLaws(
            decimals.stream().map(value -> new Pair<>(value, -value.doubleValue())).toList());
    Semiring.how().checkLaws(facts.stream().map(Polynomial::of).toList());
    Semiring.why().checkLaws(facts.stream().map(fact -> Set.of(Set.of(fact))).toList());
    Semiring.witness().checkLaws(multisets(facts).stream().map(Optional::of).toList());
  }

  private static <T> List<List<T>> multisets(List<T> three) {
    return List.of(three.subList(0, 1), three.subList(0, 2), three.subList(2, 3));
  }

  @Test
  void aBrokenLawIsNamedWithItsValues() {
    assertThatThrownBy(() -> Semiring.maxProduct().checkLaws(List.of(BigDecimal.valueOf(-1))))
        .hasMessage(
            "max is not a semiring: a ⊕ 0 = a fails for a = -1, where the sides are 0 and -1");
    assertThatThrownBy(
            () -> Semiring.of("less", 0, 1, (x, y) -> x - y, (x, y) -> x * y).checkLaws(List.of()))
        .hasMessageContaining("(a ⊕ b) ⊕ c = a ⊕ (b ⊕ c) fails for a = 0, b = 0, c = 1");
  }

  @Test
  void thePapersOrderOfWitnessesDoesNotDistribute() {
    List<Integer> zero = List.of(-1);
    Semiring<List<Integer>> lexicographic =
        Semiring.of(
            "max≺",
            zero,
            List.of(),
            (x, y) ->
                x == zero
                        || (y != zero
                            && x.toString()
                                    .replace("]", "")
                                    .compareTo(y.toString().replace("]", ""))
                                < 0)
                    ? y
                    : x,
            (x, y) ->
                x == zero || y == zero
                    ? zero
                    : Stream.concat(x.stream(), y.stream()).sorted().toList());
    assertThatThrownBy(() -> lexicographic.checkLaws(multisets(List.of(1, 2, 3))))
        .hasMessageContaining("a ⊗ (b ⊕ c) = (a ⊗ b) ⊕ (a ⊗ c)");
  }

  @Test
  void mistakesAreNamedWhenTheQueryIsBuilt() {
    Query<Double> byA = Join.over(Semiring.minPlus()).with(small.atom(a, b)).project(a);
    Semiring<Double> other = Semiring.of("other", 0.0, 1.0, Math::max, (x, y) -> x * y);
    assertRejects(() -> small.atom(a), "e(src, dst) takes 2 terms, not 1");
    assertRejects(() -> small.atom(a, null), "e.dst is null");
    assertRejects(() -> edges(List.of(List.of(1))), "Row 1 of e has 1 values");
    assertRejects(() -> Table.inDatabase("a..b"), "'a..b'");
    assertRejects(() -> Table.inDatabase("t", "x\"y"), "'x\"y'");
    assertRejects(() -> Table.inDatabase("t", "x", "x"), "twice");
    assertRejects(() -> Join.over(other).project(), "needs an atom");
    assertRejects(() -> Join.over(other).with(small.atom(a, b), b), "with a function");
    assertRejects(() -> Join.over(Semiring.minPlus()).with(small.atom(a, b), c), "no variable c");
    assertRejects(() -> byA.project(b), "Cannot project [a] to [b]");
    assertRejects(() -> byA.project(a, a), "Cannot project [a] to [a, a]");
    assertRejects(() -> byA.project(other), "do not share their product");
    assertRejects(() -> byA.union(byA.project()), "same free variables");
    assertRejects(() -> byA.project().forAll(byA), "Cannot quantify [a]");
    assertThatThrownBy(byA::value).hasMessage("A query over [a] has no single value");
  }

  private static void assertRejects(Runnable mistake, String message) {
    assertThatThrownBy(mistake::run)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFailedEvaluationSaysWhyAndHoldsNoMemory() {
    long before = ConnexRuntime.DEFAULT.memory().held();
    Table words = edges(List.of(List.of(1, "one")));
    Query<Boolean> none = Join.over(Semiring.bool()).with(small.atom(b, b)).project(b);
    Map<String, Query<?>> failing =
        Map.of(
            "a weight is not a number: e.dst has one",
            Join.over(Semiring.sumProduct()).with(words.atom(a, b), b).project(a),
            "a value is not a number: NaN",
            Join.over(Semiring.minPlus()).with(small.atom(a, b), fact -> Double.NaN).project(a),
            "the annotation of e(1, one) is null",
            Join.over(Semiring.bool()).with(words.atom(a, b), fact -> null).project(a),
            "the domain of forAll is empty",
            Join.over(Semiring.bool()).with(small.atom(a, b)).project(a, b).forAll(none));
    failing.forEach(
        (message, query) ->
            assertThatThrownBy(query::evaluate)
                .isInstanceOf(QueryException.class)
                .hasMessageStartingWith(message));
    assertThat(ConnexRuntime.DEFAULT.memory().held()).isLessThanOrEqualTo(before);
  }

  @Test
  void anInterruptStopsTheWork() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(threeSpokes(Semiring.counting(), small).project(a)::evaluate)
          .hasMessage("the thread was interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aTableKeepsItsOwnRows() {
    List<Object> row = new ArrayList<>(List.of(1, 2));
    Query<Boolean> query =
        Join.over(Semiring.bool()).with(edges(List.of(row)).atom(a, b)).project(b, a);
    row.set(0, 9);
    assertThat(query.evaluate().map(Answer::toString)).containsExactly("{b=2, a=1} -> true");
  }
}
