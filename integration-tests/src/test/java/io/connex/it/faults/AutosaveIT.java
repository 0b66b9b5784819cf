package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.PostgresDatabase;
import io.connex.it.support.Sql;
import io.connex.jdbc.FreshRuntime;
import io.connex.route.common.Settings;
import io.connex.route.run.ConnectionContext;
import io.connex.route.run.ConnexRuntime;
import io.connex.source.Cancellation;
import io.connex.source.Parameters;
import io.connex.source.SqlExecutor;
import io.connex.source.TryScope;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;
import org.postgresql.jdbc.AutoSave;

/** Under pgjdbc's autosave, a stop at an unlucky moment loses no write. */
class AutosaveIT {
  private static final String WRITE = "INSERT INTO written VALUES (0, 0)";
  private static final String WRITTEN = "SELECT COUNT(*) FROM written";

  @AutoClose private PostgresDatabase database;
  private String url;

  @BeforeEach
  void load() throws SQLException {
    database = PostgresDatabase.create();
    database.execute(StoppedClient.SCHEMA);
    url = database.withSetting(database.url(), "autosave=always");
  }

  /** That moment lasts microseconds, so the test does what the driver would do next. */
  @Test
  void aStopThatHitsTheDriversOwnSavepoint() throws SQLException {
    try (Connection plain = database.plain()) {
      PGConnection driver = plain.unwrap(PGConnection.class);
      driver.setAutosave(AutoSave.CONSERVATIVE);
      plain.setAutoCommit(false);
      Sql.execute(plain, WRITE, "SAVEPOINT PGJDBC_AUTOSAVE", WRITE);
      TryScope scope =
          new ConnectionContext(plain, Settings.parse(Map.of()), new ConnexRuntime())
              .database()
              .tryScope(new SqlExecutor(plain, Parameters.NONE, new Cancellation()))
              .orElseThrow();

      scope.begin();
      driver.setAutosave(AutoSave.NEVER);
      Sql.execute(plain, "ROLLBACK TO SAVEPOINT PGJDBC_AUTOSAVE");
      driver.setAutosave(AutoSave.CONSERVATIVE);
      scope.undo();

      assertThat(Sql.value(plain, WRITTEN)).isEqualTo("2");
    }
  }

  @Test
  void nothingIsStoppedInATransactionThatTheDriverAlwaysSaves() throws SQLException {
    RandomDeadlines deadlines = new RandomDeadlines(1);
    String sql = "SELECT SUM(v) FROM a JOIN b USING (k)";
    try (Connection connex = FreshRuntime.connect(url, Map.of(), new ConnexRuntime(deadlines))) {
      connex.setAutoCommit(false);
      Sql.execute(connex, sql, WRITE, sql);
      assertThat(deadlines.nativeTries.begun + deadlines.ownRoutes.begun).isZero();
      connex.rollback();
      connex.setAutoCommit(true);
      Sql.execute(connex, sql);
      assertThat(deadlines.nativeTries.begun).isPositive();
    }
  }

  @Test
  void aTimeOutWhileConnexFirstReadsTheCatalog() throws SQLException {
    try (Connection keeper = database.plain();
        Connection connex = FreshRuntime.connect(url, Map.of())) {
      connex.setAutoCommit(false);
      Sql.execute(connex, WRITE, "SET LOCAL lock_timeout = '20ms'");
      Sql.execute(keeper, "BEGIN", "LOCK TABLE locked, pg_catalog.pg_inherits");

      String sql = "SELECT SUM(v) FROM a JOIN locked USING (k)";
      assertThat(assertThrows(SQLException.class, () -> Sql.execute(connex, sql)).getSQLState())
          .isEqualTo("55P03");
      Sql.execute(keeper, "ROLLBACK");
      assertThat(Sql.value(connex, WRITTEN)).isEqualTo("1");
    }
  }
}
