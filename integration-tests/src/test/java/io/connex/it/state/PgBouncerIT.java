package io.connex.it.state;

import static io.connex.it.state.TwoTables.MEMORY;
import static io.connex.it.state.TwoTables.TOTAL;
import static io.connex.it.state.TwoTables.total;
import static io.connex.it.state.TwoTables.totalInMemory;
import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.PgBouncer;
import io.connex.it.support.Query;
import io.connex.it.support.QueryAssertions;
import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;

/** Behind PgBouncer in transaction mode, where each transaction may get another backend. */
class PgBouncerIT {
  /** Well past the driver's threshold for naming a statement. */
  private static final int RUNS = 8;

  private static final String NAMED =
      "SELECT (SELECT COUNT(*) FROM pg_prepared_statements)"
          + " + (SELECT COUNT(*) FROM pg_cursors WHERE name <> '')";

  private TestDatabase database;

  @BeforeEach
  void load() throws SQLException {
    database = TwoTables.on(Vendor.POSTGRESQL);
  }

  @AfterEach
  void drop() throws SQLException {
    database.close();
  }

  private PgBouncer pooler(int backends) {
    return PgBouncer.inFrontOf(database, PgBouncer.Mode.TRANSACTION, backends);
  }

  @ParameterizedTest
  @ValueSource(strings = {"memory", "pushdown"})
  void leavesNothingOnTheBackend(String route) throws SQLException {
    try (PgBouncer pooler = pooler(1);
        QueryAssertions both =
            new QueryAssertions(database.plain(), pooler.connex("connex.route=" + route));
        Connection next = pooler.plain()) {
      String settings = "SELECT string_agg(name || setting, ',' ORDER BY name) FROM pg_settings";
      String before = Sql.value(next, settings);
      for (int run = 0; run < RUNS; run++) {
        database.execute("INSERT INTO b VALUES (2, 1)");
        both.assertAnswers(route, TOTAL);
        both.assertAnswers(route, Query.of(TOTAL + " WHERE b.w > ?", run));
        both.assertAnswers(route, "SELECT MAX(a.v || 'x') FROM a JOIN b ON a.k = b.k");
      }
      assertThat(Sql.value(next, NAMED)).isEqualTo("0");
      assertThat(Sql.value(next, settings)).isEqualTo(before);
      assertThat(both.connex().unwrap(PGConnection.class).getPrepareThreshold()).isEqualTo(5);
    }
  }

  /** The driver looks each type up, which it does not for a caller who only reads strings. */
  @Test
  void namesNoLookUpOfAType() throws SQLException {
    try (PgBouncer pooler = pooler(1);
        Connection connex = pooler.connex(MEMORY);
        Statement statement = connex.createStatement()) {
      for (int run = 0; run < RUNS; run++) {
        database.execute(
            "CREATE TYPE e%d AS ENUM ('x')".formatted(run),
            "ALTER TABLE a ADD e%1$d e%1$d DEFAULT 'x'".formatted(run));
        String sql = "SELECT e%d, COUNT(*) FROM a JOIN b USING (k) GROUP BY 1".formatted(run);
        try (ResultSet rows = statement.executeQuery(sql)) {
          assertThat(rows.next()).isTrue();
          assertThat(rows.getString(1)).isEqualTo("x");
        }
      }
      assertThat(Sql.value(connex, NAMED)).isEqualTo("0");
    }
  }

  @Test
  void withoutAPoolerItsFixedQueriesStayPrepared() throws SQLException {
    try (Connection connex = database.connex(MEMORY)) {
      for (int run = 0; run < RUNS; run++) {
        // Only after a commit does Connex read the definitions again.
        database.execute("UPDATE b SET w = w");
        assertThat(total(connex)).isEqualTo(30);
      }
      assertThat(Sql.value(connex, NAMED)).isNotEqualTo("0");
    }
  }

  @Test
  void clientsSeeEachCommitOnWhicheverBackendTheyGet() throws SQLException {
    try (PgBouncer pooler = pooler(2);
        Connection first = pooler.connex(MEMORY);
        Connection second = pooler.connex(MEMORY);
        Connection third = pooler.connex(MEMORY)) {
      for (int run = 1; run <= RUNS; run++) {
        // This holds one backend, so the others must use the second.
        Sql.execute(first, "BEGIN", "INSERT INTO a VALUES (1, 1)");
        assertThat(totalInMemory(first)).isEqualTo(30 + 10 * run);
        assertThat(totalInMemory(second)).isEqualTo(20 + 10 * run);
        Sql.execute(first, "COMMIT");
        assertThat(totalInMemory(third)).isEqualTo(30 + 10 * run);
      }
    }
  }

  @Test
  void eachTransactionHasItsOwnSettings() throws SQLException {
    String sql =
        "SELECT MAX(CAST(to_timestamp(a.v) AS date)) FROM a JOIN b ON a.k = b.k WHERE a.v > 0";
    try (PgBouncer pooler = pooler(1);
        Connection west = pooler.connex(MEMORY);
        Connection east = pooler.connex(MEMORY)) {
      Sql.execute(west, "SET TimeZone = 'America/Lima'");
      Sql.execute(east, "SET TimeZone = 'Asia/Tokyo'");
      for (int run = 0; run < 2; run++) {
        assertThat(valueBy("memory", west, sql)).isEqualTo("1969-12-31");
        assertThat(valueBy("memory", east, sql)).isEqualTo("1970-01-01");
      }
    }
  }

  /** Each later batch is a transaction of its own. */
  @Test
  void aLargeResultLeavesTheBackendFreeBetweenItsBatches() throws SQLException {
    database.createTable("many", "1 AS k, x", 20_000);
    try (PgBouncer pooler = pooler(1);
        Connection connex = pooler.connex(MEMORY, "connex.memory=4m");
        Connection next = pooler.plain();
        Statement statement = connex.createStatement();
        ResultSet rows =
            statement.executeQuery("SELECT x, SUM(w) FROM many JOIN b USING (k) GROUP BY x")) {
      int count = 0;
      while (rows.next()) {
        if (++count % 2000 == 0) {
          assertThat(Sql.value(next, NAMED)).isEqualTo("0");
        }
      }
      assertThat(count).isEqualTo(20_000);
    }
  }
}
