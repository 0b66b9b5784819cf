package io.connex.it.cases;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.connex.it.support.Explanation;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The case "one value too few" on the drivers that take a parameter without a value for NULL. No
 * entry of a case file fits it: the statement passes through, and cannot be explained.
 */
class UnsetParameterIT {
  @ParameterizedTest
  @CsvSource({"DUCKDB, memory", "DUCKDB, pushdown", "SQLITE, memory", "SQLITE, pushdown"})
  void isLeftToTheDriver(Vendor vendor, String route) throws SQLException {
    Query query =
        Query.of("SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k WHERE a.k > ? AND b.k > ?", 0);
    try (TestDatabase database = vendor.createDatabase()) {
      database.createTable("t", "x AS k", 3);
      try (QueryAssertions forced = QueryAssertions.open(database, "connex.route=" + route)) {
        forced.assertSameAnswer(query);
        assertThatThrownBy(() -> Explanation.of(forced.connex(), query))
            .hasMessage("Parameter 2 is not set");
      }
    }
  }

  @Test
  void aNumberedParameterCostsNoConnection() throws SQLException {
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase()) {
      database.createTable("t", "x AS k", 3);
      try (QueryAssertions forced = QueryAssertions.open(database, "connex.route=memory")) {
        String sql = "SELECT COUNT(*) FROM t a JOIN t b ON a.k = b.k";
        forced.assertDeclines(Query.of(sql + " WHERE a.k > $1"));
        forced.assertAnswers("memory", sql);
      }
    }
  }
}
