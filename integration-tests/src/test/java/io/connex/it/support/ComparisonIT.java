package io.connex.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every other suite trusts the comparison, so it must notice each kind of wrong answer. */
class ComparisonIT {
  @ParameterizedTest(name = "{0} against {1}: {2}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          k FROM t                              | k FROM t ORDER BY k DESC               | same
          k FROM t                              | DISTINCT k FROM t                      | row count
          k FROM t                              | 3 - k AS k FROM t                      | values
          k FROM t                              | k AS j FROM t                          | metadata
          k FROM t                              | k::bigint FROM t                       | metadata
          NULL::text AS s                       | 'null' AS s                            | values
          1.0 AS n                              | 1.00 AS n                              | values
          k FROM t ORDER BY k                   | k FROM t ORDER BY k DESC               | order
          k FROM t ORDER BY -v                  | k FROM t ORDER BY v                    | order
          k, v FROM t ORDER BY 1                | k, v FROM t ORDER BY 1, 2 DESC         | same
          k, v FROM t ORDER BY 1 LIMIT 1        | k, v FROM t ORDER BY 1, 2 DESC LIMIT 1 | same
          k, v FROM t ORDER BY 1 LIMIT 1        | k, v FROM t WHERE k = 2                | order
          k, v FROM t ORDER BY 1 LIMIT 1        | 1 AS k, 99 AS v                        | values
          SUM(v * 0.01::float8) AS x FROM t     | 0.6000000000001::float8 AS x           | same
          SUM(v * 0.01::float8) AS x FROM t     | 0.6001::float8 AS x                    | values
          MAX(v * 0.01::float8) AS x FROM t     | 0.3000000000001::float8 AS x           | values
          SUM(v * 1e-12::float8) AS x FROM t    | 7e-11::float8 AS x                     | values
          SUM(v * 0::float8) AS x FROM t        | 1e-12::float8 AS x                     | values
          """)
  void findsOnlyWhatSqlFixes(String asked, String answered, String kind) throws SQLException {
    String select = "WITH t (k, v) AS (VALUES (1, 10), (1, 20), (2, 30)) SELECT ";
    try (Connection plain = new PostgresDatabase(PostgresServer.port(), "postgres").plain()) {
      assertThat(kindOfDifference(Query.of(select + asked), select + answered, plain))
          .isEqualTo(kind);
    }
  }

  @ParameterizedTest(name = "{0}: {1} against {2}: {3}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SQLITE  | 1 AS x UNION ALL SELECT 'a'     | 'a' AS x UNION ALL SELECT 1     | same
          SQLITE  | 1 AS x UNION ALL SELECT 'a'     | 'a' AS y UNION ALL SELECT 1     | metadata
          SQLITE  | 1 AS x                          | 1.0 AS x                        | metadata
          SQLITE  | 1 x UNION SELECT 'a' LIMIT 1    | 'a' AS x                        | same
          MARIADB | CAST(1 AS DECIMAL(5, 2)) AS x   | CAST(1 AS DECIMAL(9, 2)) AS x   | same
          MARIADB | CAST(1 AS DECIMAL(5, 2)) AS x   | CAST(1 AS DECIMAL(5, 1)) AS x   | metadata
          H2      | CAST(1 AS DECIMAL(5, 2)) AS x   | CAST(1 AS DECIMAL(9, 2)) AS x   | metadata
          """)
  void allowsOnlyTheMetadataThatTheGapsLeaveOpen(
      Vendor vendor, String asked, String answered, String kind) throws SQLException {
    try (TestDatabase database = vendor.createDatabase();
        Connection plain = database.plain()) {
      assertThat(
              kindOfDifference(Query.of("SELECT " + asked).on(vendor), "SELECT " + answered, plain))
          .isEqualTo(kind);
    }
  }

  @ParameterizedTest(name = "{0}: columns {1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SELECT k, MIN(v), SUM(v) FROM t GROUP BY k                   | 2
          SELECT COALESCE(k, 0), 2 * AVG(v), STDDEV_POP(v) FROM t      | 1 2
          WITH w AS (SELECT SUM(v) s FROM t) SELECT k, MAX(v) FROM t   |
          SELECT k, MAX(v) FROM t GROUP BY k HAVING SUM(v) > 0         |
          SELECT 'sum(a), b', "avg(", varchar(v), SUM(v) FROM t        | 3
          SELECT (SELECT MAX(v) FROM t HAVING SUM(v) > 0), k FROM t    |
          SELECT SUM(v), t.*, SUM(v) FROM t                            | 0
          SELECT k IS DISTINCT FROM 1, COUNT(*), SUM(v) FROM t         | 2
          SELECT SUM(v), 1, 1 FROM t UNION SELECT 1, 1, SUM(v) FROM t  | 0 2
          """)
  void onlyTheColumnOfASumMayRound(String sql, String columns) {
    assertThat(Tolerances.ofSumsIn(sql).columns().keySet())
        .map(String::valueOf)
        .containsExactlyInAnyOrder(columns == null ? new String[0] : columns.split(" "));
  }

  /** The first column has the tolerance, and the second has none. */
  @ParameterizedTest(name = "{0}: {1} against {2}: {3}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          ROUNDING     | 0.3::float8       | 0.3000000000001::float8 | same
          ROUNDING     | 1e-12::float8     | 2e-12::float8           | values
          ROUNDING     | 0.3000000000000   | 0.3000000000001         | values
          CANCELLATION | 0::float8         | 1e-12::float8           | same
          CANCELLATION | 0::float8         | 1e-6::float8            | values
          EQUAL_VALUES | 'a'               | 'A '                    | same
          EQUAL_VALUES | 'a'               | 'b'                     | values
          EQUAL_VALUES | 1.0               | 1.00                    | same
          EQUAL_VALUES | 0.6666666666667   | 0.66666666666667        | values
          LAST_DIGIT   | 0.6666666666667   | 0.66666666666667        | same
          LAST_DIGIT   | 0.6666666666669   | 0.66666666666667        | values
          LAST_DIGIT   | 0.67              | 0.667                   | values
          """)
  void aToleranceHoldsForItsColumnAlone(
      Tolerance tolerance, String value, String other, String kind) throws SQLException {
    String select = "SELECT %s AS x, %s AS y";
    Query asked =
        new Query(select.formatted(value, value), List.of(), Tolerances.NONE.with(0, tolerance));
    try (Connection plain = new PostgresDatabase(PostgresServer.port(), "postgres").plain()) {
      assertThat(kindOfDifference(asked, select.formatted(other, value), plain)).isEqualTo(kind);
      assertThat(kindOfDifference(asked, select.formatted(value, other), plain))
          .isEqualTo("values");
    }
  }

  @ParameterizedTest(name = "[{0}] {1} against [{2}] {3}: {4}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          22012 | division by zero     | 22012 | division by zero     | true
          22012 | division by zero     | 22003 | integer out of range | false
          22003 | integer out of range | 22003 | bigint out of range  | false
          22003 | overflow in 127 + 1  | 22003 | overflow in -128 + 7 | true
          42P10 | no position 3        | 42P10 | no position 4        | false
          """)
  void errorsMayDifferOnlyInTheBadNumber(
      String state, String message, String otherState, String otherMessage, boolean same) {
    SQLException expected = new SQLException(message, state);
    SQLException actual = new SQLException(otherMessage, otherState);
    assertThat(SqlErrors.difference(expected, actual).isEmpty()).isEqualTo(same);
  }

  private static String kindOfDifference(Query asked, String answered, Connection plain)
      throws SQLException {
    return new Comparison(asked, asked.run(plain))
        .with(Query.of(answered).run(plain), plain)
        .map(Difference::kind)
        .orElse("same");
  }
}
