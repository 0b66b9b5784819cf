package io.connex.it.faults;

import static io.connex.it.support.QueryAssertions.valueBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.Explanation;
import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fetch that breaks off is an error, never an answer from the rows that did arrive. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LostConnectionIT {
  /** Far more bytes than the sockets between server and client can buffer. */
  private static final int ROWS = 600_000;

  private static final int BYTES_BEFORE_FAULT = 500_000;
  private static final Query DISTINCT_VALUES =
      Query.of("SELECT COUNT(DISTINCT a.v) FROM big a JOIN big b ON a.k = b.k");

  @AutoClose private static PostgresDatabase database;

  @BeforeAll
  static void load() throws SQLException {
    database = PostgresDatabase.create();
    database.createTable("big", "x % 100 AS k, md5(x::text) AS v", ROWS);
  }

  @ParameterizedTest(name = "{0} under {1}, auto-commit {2}")
  @CsvSource({
    "cut, memory, true",
    "cut, auto, false",
    "terminate, memory, false",
    "terminate, auto, true"
  })
  void failsInMidFetch(String fault, String route, boolean autoCommit)
      throws IOException, SQLException {
    String setting = "connex.route=" + route;
    try (FaultyProxy proxy = new FaultyProxy(database.port());
        Connection connex =
            new PostgresDatabase(proxy.port(), database.name())
                .connex(setting, "connex.cache=off");
        Connection administrator = database.plain()) {
      String terminate =
          "SELECT pg_terminate_backend(" + Sql.value(connex, "SELECT pg_backend_pid()") + ")";
      Explanation.of(connex, DISTINCT_VALUES).assertRoute("memory");
      connex.setAutoCommit(autoCommit);
      proxy.after(
          BYTES_BEFORE_FAULT,
          fault.equals("cut") ? proxy::cut : () -> Sql.value(administrator, terminate));

      SQLException error = assertThrows(SQLException.class, () -> DISTINCT_VALUES.run(connex));

      assertThat(proxy.hasFaulted()).as("%s", error).isTrue();
      // Pools evict a connection by these states.
      assertThat(error.getSQLState()).as("%s", error).matches("08...|57P01");
      assertThat(connex.isValid(5)).isFalse();
    }
    try (Connection fresh = database.connex(setting)) {
      assertThat(valueBy("memory", fresh, DISTINCT_VALUES.sql())).isEqualTo(String.valueOf(ROWS));
    }
  }
}
