package io.connex.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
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
          """)
  void findsOnlyWhatSqlFixes(String asked, String answered, String kind) throws SQLException {
    String select = "WITH t (k, v) AS (VALUES (1, 10), (1, 20), (2, 30)) SELECT ";
    try (Connection plain = new PostgresDatabase(PostgresServer.port(), "postgres").plain()) {
      Query query = Query.of(select + asked);
      Answer actual = Query.of(select + answered).run(plain);

      Comparison comparison = new Comparison(query, query.run(plain));

      assertThat(comparison.with(actual, plain).map(Difference::kind).orElse("same"))
          .isEqualTo(kind);
    }
  }
}
