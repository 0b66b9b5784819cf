package io.connex.route;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.algebra.Declined;
import io.connex.catalog.Fetch;
import io.connex.catalog.SqlText;
import io.connex.route.cost.Appraisal;
import io.connex.route.cost.BlockCost;
import io.connex.route.cost.Experience;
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

  private final Experience experience = new Experience();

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
    experience.ranNatively(900 * MS);

    assertThat(choose(1, false).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void aTimeOutShowsOnlyThatTheStatementIsSlow() {
    choose(200, false);
    experience.wasStoppedAfter(2 * MS);
    assertThat(choose(200, false).route()).isEqualTo(Route.MEMORY);

    choose(1, false);
    experience.wasStoppedAfter(900 * MS);
    assertThat(choose(1, false).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void memoryIsGivenUpOnceItHasProvedSlower() {
    for (int run = 0; run < 3; run++) {
      assertThat(choose(200, false).route()).isEqualTo(Route.MEMORY);
      experience.ranInMemory(200 * MS, 50 * MS, true);
    }

    assertThat(choose(200, false).route()).isEqualTo(Route.NATIVE);
    assertThat(choose(200, true).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void aCloseRaceGoesToTheDatabase() {
    choose(100, false);
    experience.ranNatively(200 * MS);
    for (int run = 0; run < 3; run++) {
      assertThat(choose(100, false).route()).isEqualTo(Route.MEMORY);
      experience.ranInMemory(170 * MS, 10 * MS, true);
    }

    assertThat(choose(100, false).route()).isEqualTo(Route.NATIVE);
  }

  @Test
  void timesAreForgottenWhenTheDatabaseExpectsOtherWork() {
    choose(10, false);
    experience.ranNatively(8 * MS);

    assertThat(choose(5_000, false).route()).isEqualTo(Route.MEMORY);
  }

  @Test
  void columnsThatCannotFitAreNotFetched() {
    RouteChoice choice = new RouteChoice(experience, 5_000.0 * MS, 1_000);

    assertThat(decide(choice, 5_000, false).reason()).contains("connex.memory");
  }

  private Decision choose(double estimatedMillis, boolean cached) {
    return decide(
        new RouteChoice(experience, estimatedMillis * MS, 1 << 30), estimatedMillis, cached);
  }

  private static Decision decide(RouteChoice choice, double estimatedMillis, boolean cached) {
    BlockCost cost = new BlockCost(5e6, 2e5, 10.0 * MS, 1e6);
    try {
      choice.requireSlow();
      choice.approve(
          new Appraisal(null, cost, Map.of(FETCH, 90.0 * MS), 1, estimatedMillis * MS),
          any -> cached);
      return choice.confirm();
    } catch (Declined declined) {
      return Decision.declined(declined);
    }
  }
}
