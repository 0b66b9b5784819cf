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

  private static String kindOfDifference(Query asked, String answered, Connection plain)
      throws SQLException {
    return new Comparison(asked, asked.run(plain))
        .with(Query.of(answered).run(plain), plain)
        .map(Difference::kind)
        .orElse("same");
  }
}
