package io.connex.route.planner;

import static io.connex.route.common.Route.MEMORY;
import static io.connex.route.common.Route.NATIVE;
import static io.connex.route.common.Route.PUSHDOWN;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.route.common.Route;
import io.connex.route.cost.RunTimes;
import io.connex.route.planner.TryChoice.Price;
import io.connex.route.planner.TryChoice.Step;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/** The turns that a statement takes, played out on given times. All are in milliseconds. */
class TryChoiceTest {
  private static final double MS = 1e6;

  /** The routes that one run took in turn, and the time of them all. */
  private record Run(List<Route> turns, double time) {}

  /** One statement shape, with the real time and the price of each of Connex's routes. */
  private static final class Shape {
    final Map<Route, Double> times = new EnumMap<>(Route.class);
    final Map<Route, Price> prices = new EnumMap<>(Route.class);
    final RunTimes history = new RunTimes();

    Shape with(Route route, double time, double price) {
      times.put(route, time * MS);
      prices.put(route, new Price(price * MS, 0));
      return this;
    }

    Run run(long values, double inDatabase) {
      history.beginRun();
      times.put(NATIVE, inDatabase * MS);
      Map<Route, Double> stopped = new EnumMap<>(Route.class);
      List<Route> turns = new ArrayList<>();
      double total = 0;
      while (true) {
        Step step = new TryChoice(prices, history.evidenceFor(() -> values), stopped, false).next();
        double took = Math.min(step.limit(), times.get(step.route()));
        boolean cut = took < times.get(step.route());
        turns.add(step.route());
        total += took;
        if (step.route() == NATIVE) {
          history.ranNatively(() -> values, took, cut);
        } else {
          history.ranOn(step.route(), took, cut);
        }
        if (!cut) {
          return new Run(turns, total / MS);
        }
        stopped.put(step.route(), took);
        assertThat(turns).hasSizeLessThan(30);
      }
    }
  }

  @Test
  void aQuickStatementStaysWithTheDatabase() {
    Shape shape = new Shape().with(MEMORY, 50, 50);
    for (int run = 1; run < 100; run++) {
      assertThat(shape.run(run, 5).turns()).containsExactly(NATIVE);
    }
  }

  @Test
  void aSlowOneIsTakenOverOnItsFirstRunAndSoonWithoutATry() {
    Shape shape = new Shape().with(MEMORY, 50, 50);
    assertThat(shape.run(1, 5000).turns()).containsExactly(NATIVE, MEMORY);
    assertThat(shape.run(2, 5000).turns()).containsExactly(NATIVE, MEMORY);
    assertThat(shape.run(3, 5000).turns()).containsExactly(MEMORY);
  }

  @Test
  void oneHeavyValueDoesNotDecideForTheOthers() {
    Shape shape = new Shape().with(MEMORY, 30, 30);
    IntStream.range(0, 5).forEach(run -> shape.run(101, 900));
    for (int light = 1; light < 20; light++) {
      assertThat(shape.run(light, 2).turns()).containsExactly(NATIVE);
      assertThat(shape.run(101, 900).turns()).containsExactly(MEMORY);
    }
    assertThat(shape.run(102, 900).turns()).containsExactly(NATIVE, MEMORY);
  }

  @Test
  void farFewerRowsBringTheTryBackForNewValues() {
    Shape shape = new Shape().with(MEMORY, 30, 30);
    shape.run(101, 900);
    shape.run(102, 900);
    shape.history.read(6000, true);
    assertThat(shape.run(1, 2).turns()).containsExactly(MEMORY);
    shape.history.read(200, false);
    assertThat(shape.run(2, 2).turns()).containsExactly(NATIVE);
  }

  @Test
  void aRouteThatOverrunsGivesWayAndIsNotTriedAgainAtOnce() {
    Shape shape = new Shape().with(MEMORY, 15_000, 100);
    assertThat(shape.run(1, 500).turns()).containsExactly(NATIVE, MEMORY, NATIVE);
    for (int run = 0; run < 30; run++) {
      assertThat(shape.run(1, 500).turns()).containsExactly(NATIVE);
    }
  }

  @Test
  void theLoserIsTriedAgainAndWinsOnceItIsFaster() {
    Shape shape = new Shape().with(MEMORY, 50, 50);
    IntStream.range(0, 5).forEach(run -> shape.run(1, 5000));
    List<Run> withIndex = IntStream.range(0, 60).mapToObj(run -> shape.run(1, 3)).toList();
    assertThat(withIndex.get(0).turns()).containsExactly(MEMORY);
    assertThat(withIndex.get(59).turns()).containsExactly(NATIVE);
  }

  @Test
  void tryingTheLoserCostsLittleInTheLongRun() {
    Shape shape = new Shape().with(MEMORY, 50, 50).with(PUSHDOWN, 400, 60);
    double total = IntStream.range(0, 1000).mapToDouble(run -> shape.run(run, 900).time()).sum();
    assertThat(total / 1000).isLessThan(1.03 * 50);
  }

  @Test
  void theFasterOfConnexsRoutesIsFoundDespiteItsPrice() {
    Shape shape = new Shape().with(MEMORY, 50, 40).with(PUSHDOWN, 20, 45);
    IntStream.range(0, 4).forEach(run -> shape.run(run, 900));
    assertThat(shape.run(5, 900).turns()).containsExactly(PUSHDOWN);
  }

  @Test
  void pricesThatAreTooLowAreCorrectedBeforeTheFourthRun() {
    Shape shape = new Shape().with(MEMORY, 200, 60).with(PUSHDOWN, 900, 700);
    IntStream.rangeClosed(1, 3).forEach(run -> shape.run(run, 5000));
    assertThat(shape.run(4, 5000).turns()).containsExactly(MEMORY);
  }

  @Test
  void aRewriteWithAFarHigherPriceGetsOneShortTry() {
    Shape slow = new Shape().with(MEMORY, 50, 50).with(PUSHDOWN, 3000, 1000);
    Shape quick = new Shape().with(MEMORY, 50, 50).with(PUSHDOWN, 10, 1000);
    for (int run = 1; run <= 2; run++) {
      slow.run(run, 900);
      quick.run(run, 900);
    }
    Run trial = slow.run(3, 900);
    assertThat(trial.turns()).containsExactly(PUSHDOWN, MEMORY);
    assertThat(trial.time()).isLessThan(2.5 * 50);
    assertThat(slow.run(4, 900).turns()).containsExactly(MEMORY);
    assertThat(quick.run(3, 900).turns()).containsExactly(PUSHDOWN);
    assertThat(quick.run(4, 900).turns()).containsExactly(PUSHDOWN);
  }

  @Property(seed = "15", tries = 2000)
  void aFairPriceKeepsTheBoundsOfAFirstRun(
      @ForAll @DoubleRange(min = 0, max = 5) double logDatabase,
      @ForAll @DoubleRange(min = 0, max = 4) double logOwn,
      @ForAll @DoubleRange(min = 0.6, max = 1.6) double error) {
    double plain = Math.pow(10, logDatabase);
    double own = Math.pow(10, logOwn);
    double time = new Shape().with(MEMORY, own, own * error).run(1, plain).time();
    assertThat(time).isLessThan(2.5 * plain + 20).isLessThan(3 * Math.min(plain, own) + 50);
  }

  @Property(seed = "15", tries = 2000)
  void aPriceThatIsFarTooLowCostsAFewTimesTheBestRoute(
      @ForAll @DoubleRange(min = 0, max = 6) double logDatabase,
      @ForAll @DoubleRange(min = 0, max = 6) double logOwn) {
    double plain = Math.pow(10, logDatabase);
    double own = Math.pow(10, logOwn);
    double time = new Shape().with(MEMORY, own, 1).run(1, plain).time();
    assertThat(time).isLessThan(7 * Math.min(plain, own) + 50);
  }

  @Property(seed = "15", tries = 2000)
  void repeatedRunsSettleOnTheBestRoute(
      @ForAll @DoubleRange(min = 0, max = 4) double logDatabase,
      @ForAll @DoubleRange(min = 1, max = 4) double logOwn,
      @ForAll @DoubleRange(min = 0.3, max = 1.4) double error,
      @ForAll boolean newValues) {
    double plain = Math.pow(10, logDatabase);
    double own = Math.pow(10, logOwn);
    Shape shape = new Shape().with(MEMORY, own, own * error);
    for (int run = 1; run <= 20; run++) {
      double time = shape.run(newValues ? run : 1, plain).time();
      if (run >= 5) {
        assertThat(time).as("run %d", run).isLessThan(1.15 * Math.min(plain, own) + 2);
      }
    }
  }
}
