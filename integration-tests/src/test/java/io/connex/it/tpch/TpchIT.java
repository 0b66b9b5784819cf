package io.connex.it.tpch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.connex.it.support.Comparison;
import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The 22 queries on each forced route, and under {@code auto}, which may rightly choose any. */
class TpchIT {
  /** Its only aggregate block is a correlated subquery that is not rewritten. */
  private static final Set<Integer> DECLINED = Set.of(20);

  /** H2 gets less data, because it runs query 19 as a cross product. */
  @ParameterizedTest(name = "{0} at scale {1}")
  @CsvSource({"POSTGRESQL, 0.01, 15000", "H2, 0.002, 3000"})
  void allQueriesGiveThePlainDriversAnswers(
      Vendor vendor, double scale, String orders, @TempDir Path folder) throws Exception {
    try (TestDatabase database = vendor.createDatabase()) {
      TpchData.write(scale, folder).loadInto(database);
      try (Connection plain = database.plain()) {
        assertThat(Sql.value(plain, "SELECT COUNT(*) FROM orders")).isEqualTo(orders);
        assertAll(
            IntStream.rangeClosed(1, TpchQueries.COUNT)
                .mapToObj(number -> () -> check(database, plain, number, scale)));
      }
    }
  }

  private static void check(TestDatabase database, Connection plain, int number, double scale)
      throws SQLException {
    Query query = Query.of(TpchQueries.text(number, scale));
    Comparison comparison = new Comparison(query, query.run(plain));
    for (String route : List.of("auto", "memory", "pushdown")) {
      boolean forced = !route.equals("auto");
      try (Connection connex = database.connex("connex.route=" + route)) {
        if (forced && DECLINED.contains(number)) {
          assertThat(new QueryAssertions(plain, connex).assertDeclines(query))
              .contains("a SELECT reads an outer column, a system column, a label or a whole row");
          continue;
        }
        assertThat(comparison.with(query.run(connex), plain))
            .as("query %d on %s", number, route)
            .isEmpty();
        if (forced) {
          Explanation.of(connex, query).assertRoute(route);
        }
      }
    }
  }
}
