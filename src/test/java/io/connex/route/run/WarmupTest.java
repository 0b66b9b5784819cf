package io.connex.route.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.vocabulary.SqlText;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A warm-up that declines early would warm nothing, and nobody would notice. */
class WarmupTest {
  @Test
  void joinsAndSumsTheSampleRows() {
    // A label has 100 parents, each with 10 by 10 joined rows whose price is the parent's id.
    List<Long> sums =
        IntStream.range(0, 10).mapToObj(label -> 100 * (49_500L + 100 * label)).toList();
    assertThat(numbersSentFor(0)).contains(Collections.nCopies(10, 10_000L), sums);
  }

  @Test
  void evaluatesTheOuterJoinsAndTheChain() {
    assertThat(numbersSentFor(1)).contains(Collections.nCopies(1000, 100L));
    long squares = IntStream.range(0, 1000).mapToLong(id -> id * id).sum();
    assertThat(numbersSentFor(2)).contains(List.of(1_000_000L), List.of(1000 * squares));
  }

  @Test
  void rewritesEachSampleForPushdown() {
    for (String sql : SampleQuery.TEXTS) {
      assertThat(new SampleQuery(sql).pushedDown().toString()).startsWith("WITH ");
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyListedClassExists(ClassList classes) {
    assertThat(classes.link()).isEmpty();
  }

  private static List<List<Long>> numbersSentFor(int sample) {
    return new SampleQuery(SampleQuery.TEXTS.get(sample))
        .inMemory().pieces().stream()
            .flatMap(
                piece ->
                    piece instanceof SqlText.Value value && value.object() instanceof String[] texts
                        ? Stream.of(List.of(texts))
                        : Stream.empty())
            .filter(texts -> texts.stream().allMatch(text -> text.matches("[\\d.]+")))
            .map(texts -> texts.stream().map(text -> new BigDecimal(text).longValue()).toList())
            .toList();
  }
}
