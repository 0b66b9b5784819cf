package io.connex.source.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiteralMaskTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a > 17 AND b = 'x'               | a > 4 AND b = 'it''s'
          a BETWEEN 1.5 AND 20             | a BETWEEN 10.25 AND 3
          a IN (1, 22) OR b IN ('x', 'y')  | a IN (3, 4) OR b IN ('z', '')
          CASE WHEN a THEN 1 ELSE -2 END   | CASE WHEN a THEN 7 ELSE -30 END
          "it's" = 1 LIMIT 5               | "it's" = 2 LIMIT 50
          """)
  void valuesDoNotCount(String one, String other) {
    assertThat(LiteralMask.apply(one)).isEqualTo(LiteralMask.apply(other));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a + 1                      | a + 1.0
          a + 1                      | a + 3000000000
          a + 1                      | a + 1e3
          a + 1                      | a + '1'
          a IN (1, 2)                | a IN (1, 2.5)
          CAST(a AS char(5))         | CAST(a AS char(6))
          CAST(a AS bpchar('5'))     | CAST(a AS bpchar('6'))
          CAST(a AS numeric(5, -1))  | CAST(a AS numeric(5, -2))
          a + c1                     | a + c2
          "a = 1"                    | "a = 2"
          "x'" + a + "'"             | "x'" + b + "'"
          E'\\'' + a + E'\\''        | E'\\'' + b + E'\\''
          $$'$$ + a + $$'$$          | $$'$$ + b + $$'$$
          /* ' */ a /* ' */          | /* ' */ b /* ' */
          U&"a" UESCAPE '!'          | U&"a" UESCAPE '#'
          """)
  void whatMayChangeATypeCounts(String one, String other) {
    assertThat(LiteralMask.apply(one)).isNotEqualTo(LiteralMask.apply(other));
  }
}
