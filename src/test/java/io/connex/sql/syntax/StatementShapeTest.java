package io.connex.sql.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementShapeTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SELECT a FROM t WHERE x = 1          | SELECT a FROM t WHERE x = 2.5e3
          SELECT a FROM t WHERE x = 'it''s'    | SELECT a FROM t WHERE x = ?
          SELECT a FROM t WHERE x IN (1)       | SELECT a FROM t WHERE x IN (1, 2, '3')
          SELECT a FROM t LIMIT 10             | SELECT  a FROM t /* trace='7' */ LIMIT 20 -- x
          """)
  void otherValuesGiveTheSameShape(String first, String second) {
    StatementShape one = StatementShape.of(first);
    StatementShape other = StatementShape.of(second);
    assertThat(one.id()).isEqualTo(other.id()).matches("[0-9a-f]{8}");
    assertThat(one.literals()).isNotEqualTo(other.literals());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT a FROM t1                     | SELECT a FROM t2
          SELECT "a 1" FROM t                  | SELECT "a 2" FROM t
          SELECT a, b FROM t GROUP BY 1, 2     | SELECT a, b FROM t GROUP BY 1, 1
          SELECT a FROM t LIMIT 0              | SELECT a FROM t LIMIT 10
          """)
  void otherStatementsDoNot(String first, String second) {
    assertThat(StatementShape.of(first).text()).isNotEqualTo(StatementShape.of(second).text());
  }

  @Test
  void aCommentChangesNothing() {
    assertThat(StatementShape.of("/* a */ SELECT 1")).isEqualTo(StatementShape.of("SELECT 1"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SELECT 'secret", "SELECT /* secret", "SELECT 'secret'''"})
  void aTextThatBreaksOffShowsNoValue(String sql) {
    assertThat(StatementShape.of(sql).text()).startsWith("SELECT").doesNotContain("secret");
  }
}
