package io.connex.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NewLiteralTest {
  @Test
  void goesIntoTheFirstWhereOfABlock() {
    assertThat(NewLiteral.in("SELECT count(*) FILTER (WHERE x) FROM a JOIN b ON p where q OR r", 7))
        .contains("SELECT count(*) FILTER (WHERE x) FROM a JOIN b ON p where 7 > 0 AND  q OR r");
  }

  @Test
  void makesAWhereBeforeGroupBy() {
    assertThat(NewLiteral.in("SELECT x FROM a JOIN b ON p GROUP\nBY x", 7))
        .contains("SELECT x FROM a JOIN b ON p WHERE 7 > 0 GROUP\nBY x");
  }

  @Test
  void otherwiseGoesIntoAJoinCondition() {
    assertThat(NewLiteral.in("SELECT DISTINCT ON (x) y FROM a JOIN b ON p", 7))
        .contains("SELECT DISTINCT ON (x) y FROM a JOIN b ON 7 > 0 AND  p");
  }

  @Test
  void leavesCommentsTextsAndNamesAlone() {
    assertThat(NewLiteral.in("SELECT 'on', \"where\", nowhere /* on */ FROM a -- group by", 7))
        .isEmpty();
  }
}
