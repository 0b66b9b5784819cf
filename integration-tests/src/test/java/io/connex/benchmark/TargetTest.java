package io.connex.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TargetTest {
  private final Matchup matchup = new Matchup(Measure.SAME, Suite.FIELD, "q");

  @Test
  void theBestRouteIsTheLeastMedianOfThoseThatAnswer() {
    add(Route.AUTO, 116, 500, 90);
    add(Route.PLAIN, 10, 200, 300);
    add(Route.MEMORY, 100, 101, 99);
    matchup.add(Route.PUSHDOWN, new Timing(Status.DECLINED, 0, 0, 0));

    assertThat(standing().rival()).isEqualTo(Route.MEMORY);
    assertThat(standing().misses()).isFalse();

    add(Route.AUTO, 118, 118);
    assertThat(standing().misses()).isTrue();
  }

  @Test
  void aStoppedRivalCountsOnlyAsLongAsItRan() {
    add(Route.AUTO, 100);
    add(Route.MEMORY, 100);
    matchup.add(Route.PLAIN, Timing.atLeast(50));

    assertThat(standing().misses()).isTrue();
  }

  @Test
  void aStoppedRunOfAutoKeepsNoBound() {
    matchup.add(Route.AUTO, Timing.atLeast(1000));
    matchup.add(Route.PLAIN, Timing.atLeast(5000));

    assertThat(standing().misses()).isTrue();
  }

  @Test
  void aWrongAnswerForfeitsItsTime() {
    add(Route.AUTO, 1, 1);
    matchup.add(Route.AUTO, new Timing(Status.WRONG, 1, 0, 1));
    add(Route.PLAIN, 100);

    assertThat(Target.SAME_TEXT.standing(matchup)).isEmpty();
  }

  @Test
  void aNewJvmIsJudgedWithAndWithoutItsConnection() {
    Matchup jvm = new Matchup(Measure.JVM, Suite.FIELD, "q");
    jvm.add(Route.PLAIN, new Timing(Status.FINISHED, 50, 200, 1));
    jvm.add(Route.AUTO, new Timing(Status.FINISHED, 50, 400, 1));

    assertThat(Target.ALL.stream().filter(target -> target.standing(jvm).isPresent()))
        .map(target -> target.connecting() + " " + target.standing(jvm).orElseThrow().misses())
        .containsExactly("true true", "false false");
  }

  private Target.Standing standing() {
    return Target.SAME_TEXT.standing(matchup).orElseThrow();
  }

  private void add(Route route, double... millis) {
    for (double each : millis) {
      matchup.add(route, new Timing(Status.FINISHED, each, 0, 1));
    }
  }
}
