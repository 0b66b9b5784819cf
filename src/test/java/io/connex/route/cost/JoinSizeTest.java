package io.connex.route.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.connex.algebra.Variable;
import io.connex.dialect.Estimates;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JoinSizeTest {
  private static final Variable K = new Variable(0, "k", false);
  private static final Variable J = new Variable(1, "j", false);

  /** One value has 1,000 of the 10,000 rows, and 9,000 others have one each. */
  private static final Degrees SKEWED =
      Degrees.of(new Estimates.Column(9_001, 0, List.of(0.1)), 10_000);

  @Test
  void aKeyJoinIsAsLargeAsTheReferringTable() {
    AtomProfile parent = atom(9_001, Degrees.uniform(9_001, 9_001));

    assertThat(JoinSize.of(List.of(parent, atom(10_000, SKEWED))))
        .isCloseTo(10_000, withinPercentage(1));
  }

  @Test
  void skewsMultiply() {
    AtomProfile child = atom(10_000, SKEWED);

    assertThat(JoinSize.of(List.of(child, child, child)))
        .isCloseTo(1e9 + 9_000, withinPercentage(1));
  }

  @Test
  void aFilterIsTakenToLeanTowardsTheCommonValues() {
    AtomProfile oneParent = atom(1, Degrees.uniform(9_001, 9_001));
    AtomProfile child = atom(10_000, SKEWED);

    // A parent picked blindly would have about 112 joined rows, and the busiest one a million.
    assertThat(JoinSize.of(List.of(oneParent, child, child))).isBetween(5_000.0, 20_000.0);
  }

  @Test
  void aCompositeKeyFansOutNoMoreThanASimpleOne() {
    Map<Variable, Degrees> ofParent =
        Map.of(K, Degrees.uniform(900, 30), J, Degrees.uniform(900, 30));
    Map<Variable, Degrees> ofChild =
        Map.of(K, Degrees.uniform(5e4, 30), J, Degrees.uniform(5e4, 30));

    double size =
        JoinSize.of(
            List.of(
                new AtomProfile(null, 900, 900, ofParent, List.of(K, J)),
                new AtomProfile(null, 5e4, 5e4, ofChild, List.of())));

    assertThat(size).isCloseTo(5e4, withinPercentage(1));
  }

  private static AtomProfile atom(double rows, Degrees degrees) {
    return new AtomProfile(null, rows, degrees.rows(), Map.of(K, degrees), List.of());
  }
}
