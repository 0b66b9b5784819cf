package io.connex.it.wrappers;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Answer;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Array;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A parameter means to Connex what it means to the plain driver. A forced route fails otherwise.
 */
class BoundValuesIT {
  private static final String JOIN = " FROM t a JOIN t b ON a.k = b.k";

  private static TestDatabase load(Vendor vendor) throws SQLException {
    TestDatabase database = vendor.createDatabase();
    database.execute("CREATE TABLE t (k INT)", "INSERT INTO t VALUES (1), (2), (2), (3)");
    return database;
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown"})
  void aCharKeepsItsPadding(String route) throws SQLException {
    try (TestDatabase database = load(Vendor.POSTGRESQL);
        Connection connex = database.connex("connex.route=" + route);
        PreparedStatement statement =
            connex.prepareStatement("SELECT MAX(concat(?, '|', a.k))" + JOIN)) {
      for (String value : List.of("ab  ", "ab", "")) {
        statement.setObject(1, value, Types.CHAR);
        assertThat(Answer.read(statement.executeQuery()).texts())
            .containsExactly(List.of(value + "|3"));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"POSTGRESQL, int4", "POSTGRESQL, numeric", "H2, INTEGER"})
  void anArrayMayBeFreedOnceItIsSet(Vendor vendor, String type) throws SQLException {
    try (TestDatabase database = load(vendor);
        Connection connex = database.connex("connex.route=memory");
        PreparedStatement statement =
            connex.prepareStatement(
                "SELECT COUNT(*)" + JOIN + " WHERE a.k = ANY (?) AND b.k = ANY (?)")) {
      Array array = connex.createArrayOf(type, new Integer[] {1, 2});
      statement.setArray(1, array);
      statement.setObject(2, array);
      array.free();
      assertThat(Answer.read(statement.executeQuery()).texts()).containsExactly(List.of("5"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown"})
  void aParameterMayBePartOfAKey(String route) throws SQLException {
    try (TestDatabase database = load(Vendor.POSTGRESQL);
        QueryAssertions both = QueryAssertions.open(database, "connex.route=" + route)) {
      both.assertAnswers(route, Query.of("SELECT a.k / ?, COUNT(*)" + JOIN + " GROUP BY 1", 2));
      both.assertAnswers(
          route, Query.of("SELECT (a.k + b.k) / ? AS x, COUNT(*)" + JOIN + " GROUP BY x", 3));
      both.assertAnswers(
          route,
          Query.of("SELECT a.k / ? AS x, COUNT(*)" + JOIN + " GROUP BY ROLLUP (x) ORDER BY 1", 2));
      both.assertAnswers(
          route,
          Query.of("SELECT COUNT(DISTINCT a.k / ?)" + JOIN + " AND a.k / ? = b.k / ?", 2, 2, 2));
      both.assertAnswers(
          route, Query.of("SELECT DISTINCT SUM(a.k) / ?" + JOIN + " GROUP BY a.k ORDER BY 1", 2));
    }
  }

  /** A fetch with a bound value is read by other means than one without. */
  @Test
  void aFetchWithABoundValueReadsEveryType() throws SQLException {
    try (TestDatabase database = Vendor.POSTGRESQL.createDatabase();
        QueryAssertions both = QueryAssertions.open(database, "connex.route=memory")) {
      database.execute(
          "CREATE TYPE mood AS ENUM ('sad', 'glad')",
          "CREATE DOMAIN day AS date",
          """
          CREATE TABLE t (k int, i bigint, n numeric, r real, f float8, b boolean, s text, c char(3),
            e mood, u uuid, d day, tm time, ts timestamp, tz timestamptz)""",
          """
          INSERT INTO t VALUES
            (1, -9223372036854775808, 'NaN', 0.1, '-Infinity', TRUE, 'é\\"', 'a', 'glad',
              gen_random_uuid(), '0044-03-15 BC', '24:00', '-infinity', '2020-01-01 01:02:03.000004+05'),
            (1, 7, 1e30, 'NaN', 0.1, FALSE, '', '', 'sad', gen_random_uuid(), 'infinity', '00:00',
              '1999-12-31 23:59:59.5', 'infinity')""",
          "INSERT INTO t (k) VALUES (1)");
      both.executeOnBoth("SET bytea_output = 'escape'");
      String columns = "a.i, a.n, a.r, a.f, a.b, a.s, a.c, a.e, a.u, a.d, a.tm, a.ts, a.tz";
      Query query =
          Query.of(
              "SELECT %1$s, COUNT(*)%2$s AND a.k > ? GROUP BY %1$s".formatted(columns, JOIN), 0);
      both.assertAnswers("memory", query);
      // In a transaction under READ COMMITTED, all tables are read in one statement.
      both.connex().setAutoCommit(false);
      both.assertAnswers("memory", query.withSql(query.sql().replace("a.k >", "a.k + 1 >")));
    }
  }
}
