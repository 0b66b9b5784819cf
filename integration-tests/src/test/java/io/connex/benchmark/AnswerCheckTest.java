package io.connex.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerCheckTest {
  @ParameterizedTest(name = "{0} and {1}")
  @CsvSource({
    // expected, actual, floating, same from one vendor, same from two
    "1.50, 1.50, false, true, true",
    "1.50, 1.5, false, false, true",
    "0.33333333333333333333, 0.3333333333333333, false, false, true",
    "0.30000000000000004, 0.3, true, true, true",
    "0.31, 0.3, true, false, false",
    "1000000000000, 1000000000001, false, false, false",
    "'AB ', AB, false, false, true",
    "t, TRUE, false, false, true",
    "2020-01-01 10:00:00, 2020-01-01 10:00:00.0, false, false, true",
    "2020-01-01 10:00:00, 2020-01-01, false, false, false",
    ", '', false, false, false",
    ", , false, true, true",
  })
  void comparesCells(
      @Nullable String expected,
      @Nullable String actual,
      boolean floating,
      boolean oneVendor,
      boolean twoVendors) {
    Rows left = column(expected);
    Rows right = column(actual);
    right.floating().set(0, floating);

    assertThat(new AnswerCheck(true, true).difference(left, right).isEmpty()).isEqualTo(oneVendor);
    assertThat(new AnswerCheck(true, false).difference(left, right).isEmpty())
        .isEqualTo(twoVendors);
  }

  @Test
  void orderCountsOnlyWhenAskedAndDuplicatesAlways() {
    Rows rows = column("10", "9", null, "9");
    AnswerCheck unordered = new AnswerCheck(false, true);

    assertThat(unordered.difference(rows, column("9", null, "9", "10"))).isEmpty();
    assertThat(unordered.difference(rows, column("9", null, "10", "10"))).isPresent();
    assertThat(unordered.difference(rows, column("9", null, "10"))).contains("3 rows, not 4");
    assertThat(new AnswerCheck(true, true).difference(rows, column("9", null, "9", "10")))
        .contains("[9], not [10]");
  }

  static Rows column(@Nullable String... cells) {
    return new Rows(Arrays.stream(cells).map(cell -> Arrays.asList(cell)).toList(), new BitSet());
  }
}
