package io.connex.it.tpch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertAll;

import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The route is left to {@code auto}, which at this scale may rightly choose any. */
class TpchIT {
  /** H2 gets less data, because it runs query 19 as a cross product. */
  @ParameterizedTest(name = "{0} at scale {1}")
  @CsvSource({"POSTGRESQL, 0.01, 15000", "H2, 0.002, 3000"})
  void allQueriesGiveThePlainDriversAnswers(
      Vendor vendor, double scale, String orders, @TempDir Path folder) throws Exception {
    try (TestDatabase database = vendor.createDatabase()) {
      TpchData.write(scale, folder).loadInto(database);
      try (QueryAssertions queries = QueryAssertions.open(database, "connex.route=auto")) {
        assertThat(Sql.value(queries.plain(), "SELECT COUNT(*) FROM orders")).isEqualTo(orders);
        assertAll(
            IntStream.rangeClosed(1, TpchQueries.COUNT)
                .mapToObj(number -> Query.of(TpchQueries.text(number, scale)))
                .map(query -> () -> queries.assertSameAnswer(query)));
      }
    }
  }
}
