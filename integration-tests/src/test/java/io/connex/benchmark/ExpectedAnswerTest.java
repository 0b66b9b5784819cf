package io.connex.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExpectedAnswerTest {
  @Test
  void countsEachRowAndMindsTheOrderOnlyIfAsked() {
    ExpectedAnswer expected = new ExpectedAnswer(rows("a", "b"), false);

    assertThat(expected.difference(rows("b", "a"))).isEmpty();
    assertThat(expected.difference(rows("b", "b"))).isPresent();
    assertThat(expected.difference(rows("b", "c"))).isPresent();
    assertThat(new ExpectedAnswer(rows("a", "b"), true).difference(rows("b", "a"))).isPresent();
  }

  private static Rows rows(String first, String second) {
    return new Rows(List.of(List.of(first), List.of(second)), new BitSet());
  }
}
