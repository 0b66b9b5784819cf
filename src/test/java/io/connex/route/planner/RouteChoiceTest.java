package io.connex.route.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.route.common.Decision;
import io.connex.route.common.Route;
import io.connex.route.cost.BlockCost;
import io.connex.route.cost.BlockEstimate;
import io.connex.route.cost.ObservedTimes;
import io.connex.route.cost.RouteCost;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * The times here are told, not measured. In memory the block needs 90 ms to fetch and 10 to
 * compute.
 */
class RouteChoiceTest {
  private static final long MS = 1_000_000;
  private static final Fetch FETCH = new Fetch(SqlText.of("t"), null, List.of(), List.of());

  private final ObservedTimes observed = new ObservedTimes();

  @Test
  void memoryMustWinByAMargin() {
    assertThat(choose(120, false).route()).isEqualTo(Route.NATIVE);
    assertThat(choose(140, false).reason())
        .contains("140 ms", "5,000,000 joined rows", "100 ms", "200,000 fetched rows");
    assertThat(choose(140, false).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void cachedColumnsCostNothingToFetch() {
    assertThat(choose(50, false).route()).isEqualTo(Route.NATIVE);
    assertThat(choose(50, true).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void aSlowNativeRunCorrectsAnUnderestimate() {
    assertThat(choose(1, false).route()).isEqualTo(Route.NATIVE);
    observed.ranNatively(900 * MS);

    assertThat(choose(1, false).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void aTimeOutShowsOnlyThatTheStatementIsSlow() {
    choose(200, false);
    observed.wasStoppedAfter(2 * MS);
    assertThat(choose(200, false).route()).isEqualTo(Route.MEMORY);

    choose(1, false);
    observed.wasStoppedAfter(900 * MS);
    assertThat(choose(1, false).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void memoryIsGivenUpOnceItHasProvedSlower() {
    for (int run = 0; run < 3; run++) {
      assertThat(choose(200, false).route()).isEqualTo(Route.MEMORY);
      observed.ranInMemory(200 * MS, 50 * MS, true);
    }

    assertThat(choose(200, false).route()).isEqualTo(Route.NATIVE);
    assertThat(choose(200, true).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void aCloseRaceGoesToTheDatabase() {
    choose(100, false);
    observed.ranNatively(200 * MS);
    for (int run = 0; run < 3; run++) {
      assertThat(choose(100, false).route()).isEqualTo(Route.MEMORY);
      observed.ranInMemory(170 * MS, 10 * MS, true);
    }

    assertThat(choose(100, false).route()).isEqualTo(Route.NATIVE);
  }

  @Test
  void timesAreForgottenWhenTheDatabaseExpectsOtherWork() {
    choose(10, false);
    observed.ranNatively(8 * MS);

    assertThat(choose(5_000, false).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void columnsThatCannotFitAreNotFetched() {
    RouteChoice choice = choice(5_000, 1_000);

    assertThat(decide(choice, 5_000, false).reason()).contains("connex.memory");
  }

  @Test
  void aRewriteMustClearlyBeatBothOtherRoutes() {
    assertThat(withRewrite(5_000, 60, 1 << 30)).isEqualTo(Route.MEMORY);
    assertThat(withRewrite(5_000, 40, 1 << 30)).isEqualTo(Route.PUSHDOWN);
    assertThat(withRewrite(70, 40, 1 << 30)).isEqualTo(Route.NATIVE);
  }

  @Test
  void aRewriteStandsInWhereTheColumnsCannotFit() {
    assertThat(withRewrite(5_000, 2_000, 1_000)).isEqualTo(Route.PUSHDOWN);
    assertThat(withRewrite(5_000, 3_000, 1_000)).isEqualTo(Route.NATIVE);
  }

  @Test
  void slowReadingLeadsToTheRewriteAndASlowRewriteBack() {
    assertThat(withRewrite(50_000, 200, 1 << 30)).isEqualTo(Route.MEMORY);
    observed.ranInMemory(3_000 * MS, 10 * MS, true);
    assertThat(withRewrite(50_000, 200, 1 << 30)).isEqualTo(Route.PUSHDOWN);

    observed.ranPushedDown(4_000 * MS);
    assertThat(withRewrite(50_000, 200, 1 << 30)).isEqualTo(Route.MEMORY);
  }

  @Test
  void aSlowFirstRunDoesNotCostTheCache() {
    withRewrite(50_000, 100, 1 << 30);
    observed.ranInMemory(500 * MS, 500 * MS, true);

    assertThat(withRewrite(50_000, 100, 1 << 30)).isEqualTo(Route.MEMORY);
  }

  private Route withRewrite(double nativeMillis, double rewrittenMillis, long budget) {
    RouteChoice choice = choice(nativeMillis, budget);
    RouteCost memory = null;
    try {
      memory = inMemory(choice, nativeMillis, false);
    } catch (Declined unfit) {
      assertThat(unfit.code()).isIn(Code.COST, Code.RESOURCE);
    }
    double half = rewrittenMillis * MS / 2;
    RouteCost pushdown = RouteCost.pushedDown(estimate(nativeMillis, half), half);
    try {
      choice.admitToPushdown(pushdown, memory, 0);
      return choice.choose(memory, pushdown).route();
    } catch (Declined declined) {
      return choice.choose(memory, null).route();
    }
  }

  private static BlockEstimate estimate(double nativeMillis, double sumTime) {
    BlockCost cost = new BlockCost(5e6, 2e5, 10.0 * MS, 1e6);
    return new BlockEstimate(null, cost, Map.of(FETCH, 90.0 * MS), 1, nativeMillis * MS, sumTime);
  }

  private RouteChoice choice(double estimatedMillis, long budget) {
    observed.calibrate(estimatedMillis * MS);
    return new RouteChoice(observed.snapshot(), estimatedMillis * MS, budget, true);
  }

  private Decision choose(double estimatedMillis, boolean cached) {
    return decide(choice(estimatedMillis, 1 << 30), estimatedMillis, cached);
  }

  private static Decision decide(RouteChoice choice, double estimatedMillis, boolean cached) {
    try {
      return choice.choose(inMemory(choice, estimatedMillis, cached), null);
    } catch (Declined declined) {
      return Decision.declined(declined);
    }
  }

  private static RouteCost inMemory(RouteChoice choice, double estimatedMillis, boolean cached) {
    RouteChoice.requireSlowerThan(
        RouteChoice.LEAST_NATIVE_TIME, choice.statementTime(), choice.seen());
    BlockEstimate block = estimate(estimatedMillis, 0);
    RouteCost cost = RouteCost.inMemory(block, any -> cached);
    choice.admitToMemory(cost, block.cost().bytes(), 0);
    return cost;
  }
}
