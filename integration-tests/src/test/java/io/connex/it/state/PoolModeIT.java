package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.state.TwoTables.totalInMemory;
import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.ConnexDataSource;
import io.connex.it.support.PgBouncer;
import io.connex.it.support.PgBouncer.Mode;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.ds.PGSimpleDataSource;

/** Behind a pooler, Connex begins a transaction only if it knows that the pooler allows one. */
@Timeout(60)
class PoolModeIT {
  private static final String ONE_SHOT = "prepareThreshold=0";

  @AutoClose private TestDatabase database;

  @BeforeEach
  void load() throws SQLException {
    database = TwoTables.on(Vendor.POSTGRESQL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown"})
  void answersInStatementMode(String route) throws SQLException {
    try (PgBouncer pooler = PgBouncer.inFrontOf(database, Mode.STATEMENT, 2);
        Connection plain = database.plain();
        Connection connex = pooler.connex("connex.route=" + route, ONE_SHOT)) {
      QueryAssertions both = new QueryAssertions(plain, connex);
      both.assertAnswers(route, TOTAL);
      database.execute("INSERT INTO a SELECT 1, x FROM generate_series(1, 1000) x");

      both.assertAnswers(route, TOTAL);
      both.assertAnswers(route, "SELECT SUM(v), (SELECT SUM(w) FROM b) FROM a JOIN b USING (k)");
      both.assertAnswers(
          route, Query.of("SELECT MAX('n' || v) FROM a JOIN b USING (k) WHERE v > ?", 1));
      both.assertSameError(Query.of(TOTAL + " WHERE missing"));
      both.assertDeclines(Query.of(TOTAL + " WHERE a.v > random()"));
      assertThat(connex.isValid(0)).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource({"TRANSACTION, repeatable read", "STATEMENT, read committed"})
  void usesATransactionWhereThereMayBeOne(Mode mode, String isolation) throws SQLException {
    database.execute(
        "CREATE FUNCTION level() RETURNS text STABLE RETURN current_setting('transaction_isolation')");
    try (PgBouncer pooler = PgBouncer.inFrontOf(database, mode, 1);
        Connection connex = pooler.connex(MEMORY, ONE_SHOT)) {
      assertThat(valueBy("memory", connex, "SELECT MAX(level() || v) FROM a, b"))
          .isEqualTo(isolation + "2");
    }
  }

  @Test
  void declinesAFetchThatDoesNotFitWithoutACursor() throws SQLException {
    database.execute("INSERT INTO a SELECT 1, x FROM generate_series(1, 20000) x");
    try (PgBouncer pooler = PgBouncer.inFrontOf(database, Mode.STATEMENT, 1);
        QueryAssertions both = QueryAssertions.open(pooler, MEMORY, ONE_SHOT, "connex.memory=2m")) {
      assertThat(both.assertDeclines(Query.of(TOTAL + " WHERE a.v > ?", 0)))
          .contains("without a transaction");
      both.assertAnswers("memory", Query.of(TOTAL + " WHERE a.v > ?", 19_000));
    }
  }

  @Test
  void beginsNoTransactionWhereItCannotLogInToFindOut() throws SQLException {
    try (PgBouncer pooler = PgBouncer.inFrontOf(database, Mode.STATEMENT, 1)) {
      PGSimpleDataSource source = new PGSimpleDataSource();
      source.setUrl(pooler.withSetting(pooler.url(), ONE_SHOT));
      Properties settings = new Properties();
      settings.setProperty("connex.route", "memory");
      try (Connection connex = new ConnexDataSource(source, settings).getConnection()) {
        assertThat(totalInMemory(connex)).isEqualTo(30);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"b", "b_view"})
  void seesAPartitionThatWasReloadedWhileItWaited(String table) throws Exception {
    database.execute(
        "DROP TABLE b",
        "CREATE TABLE b (k int, w int) PARTITION BY LIST (k)",
        "CREATE TABLE part PARTITION OF b DEFAULT",
        "CREATE VIEW b_view AS SELECT * FROM b");
    String sql = "SELECT SUM(v * w) FROM a JOIN " + table + " USING (k)";
    try (PgBouncer pooler = PgBouncer.inFrontOf(database, Mode.STATEMENT, 1);
        Connection connex = pooler.connex(MEMORY, ONE_SHOT, "connex.cache=off");
        Connection loader = database.plain()) {
      assertThat(valueBy("memory", connex, sql)).isNull();
      Sql.execute(loader, "BEGIN", "TRUNCATE part", "INSERT INTO b VALUES (1, 20)");
      FutureTask<String> total = new FutureTask<>(() -> Sql.value(connex, sql));
      new Thread(total).start();
      Sql.await(loader, "SELECT count(*) > 0 FROM pg_locks WHERE NOT granted");
      Sql.execute(loader, "COMMIT");

      assertThat(total.get()).isEqualTo("60");
    }
  }
}
