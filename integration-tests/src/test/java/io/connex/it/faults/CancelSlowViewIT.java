package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.it.support.Query;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** A cancel or a time-out reaches a view that would run for hours, whatever is reading it. */
@ParameterizedClass
@CsvSource({"POSTGRESQL, memory", "POSTGRESQL, auto", "H2, memory", "H2, auto"})
@Timeout(value = 120, threadMode = ThreadMode.SEPARATE_THREAD)
class CancelSlowViewIT {
  private static final String QUICK = "SELECT COUNT(*) FROM digit a JOIN digit b ON a.n = b.n";
  private static final String ENDLESS = "SELECT COUNT(*) FROM digit a JOIN slow b ON a.n = b.n";

  @Parameter(0)
  private Vendor vendor;

  @Parameter(1)
  private String route;

  private TestDatabase database;
  private Connection connection;

  @BeforeEach
  void connect() throws SQLException {
    database = vendor.createDatabase();
    // The database sums 10^12 rows before the view gives its first one.
    StringBuilder product = new StringBuilder("digit d0");
    StringBuilder sum = new StringBuilder("d0.n");
    for (int i = 1; i < 12; i++) {
      product.append(", digit d").append(i);
      sum.append(" + d").append(i).append(".n");
    }
    database.execute(
        "CREATE TABLE digit (n INT)",
        "INSERT INTO digit VALUES (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)",
        "CREATE VIEW slow AS SELECT MAX(MOD(" + sum + ", 7)) AS n FROM " + product);
    connection = database.connex("connex.route=" + route);
  }

  @AfterEach
  void disconnect() throws SQLException {
    connection.close();
    database.close();
  }

  @Test
  void aTimeOutLeavesTheConnectionUsable() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.setQueryTimeout(1);
      SQLException failure = assertThrows(SQLException.class, () -> statement.execute(ENDLESS));
      assertThat(failure.getSQLState()).as("%s", failure).isEqualTo(SqlErrors.CANCELLED);
    }
    assertUsable();
  }

  @Test
  void aCancelLeavesTheConnectionUsable() throws Exception {
    try (Statement statement = connection.createStatement()) {
      FutureTask<Boolean> query = new FutureTask<>(() -> statement.execute(ENDLESS));
      Thread runner = new Thread(query);
      runner.start();
      // A cancel that comes before the execution has no effect, so it is repeated.
      for (runner.join(500); runner.isAlive(); runner.join(500)) {
        statement.cancel();
      }
      Throwable failure = assertThrows(ExecutionException.class, query::get).getCause();
      assertThat(((SQLException) failure).getSQLState())
          .as("%s", failure)
          .isEqualTo(SqlErrors.CANCELLED);
    }
    assertUsable();
  }

  private void assertUsable() throws SQLException {
    assertThat(connection.getAutoCommit()).isTrue();
    assertThat(Query.of(QUICK).run(connection).texts()).containsExactly(List.of("10"));
  }
}
