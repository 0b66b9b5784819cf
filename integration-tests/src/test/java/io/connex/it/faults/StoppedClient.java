package io.connex.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.it.support.Sql;
import io.connex.it.support.TestDatabase;
import io.connex.jdbc.FreshRuntime;
import io.connex.route.run.ConnexRuntime;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;

/** A client whose tries are stopped at random, and that checks that it cannot tell. */
final class StoppedClient implements AutoCloseable {
  static final String[] SCHEMA = {
    "CREATE TABLE a AS SELECT x % 5 AS k, x AS v FROM generate_series(1, 400) x",
    "CREATE TABLE b AS SELECT x % 5 AS k, x AS w FROM generate_series(1, 200) x",
    "CREATE TABLE few AS SELECT x % 5 AS k FROM generate_series(1, 20) x",
    "CREATE TABLE locked AS TABLE b",
    "CREATE TABLE written (client bigint, n int)",
    "ANALYZE"
  };

  /** Where the client stands when it runs its query. */
  enum Position {
    AUTO_COMMIT,
    FIRST_IN_TRANSACTION,
    AFTER_A_READ,
    AFTER_A_WRITE
  }

  /** The client's own way to stop its query. */
  enum Stop {
    NONE,
    CANCEL,
    CLOSE,
    STATEMENT_TIMEOUT,
    QUERY_TIMEOUT
  }

  /** What is joined. Each gives the groups 0 to 4. */
  enum Join {
    /** The database ends it within milliseconds. */
    LIGHT("a JOIN b USING (k) JOIN few USING (k)", 4),
    /** Connex's routes are far faster. */
    HEAVY("a JOIN b USING (k) JOIN b c USING (k) JOIN few USING (k)", 40 * 4),
    /** No route ends it while another session locks the table. */
    BLOCKED("a JOIN locked b USING (k)", 1);

    private final String from;
    private final long copies;

    Join(String from, long copies) {
      this.from = from;
      this.copies = copies;
    }

    List<String> rowsAbove(int least) {
      long[] sums = new long[5];
      for (int v = least + 1; v <= 400; v++) {
        sums[v % 5] += v * 40 * copies;
      }
      List<String> rows = new ArrayList<>();
      for (int k = 0; k < sums.length; k++) {
        rows.add(k + " " + sums[k]);
      }
      return rows;
    }
  }

  final RandomDeadlines deadlines;
  final Random random;
  private final Connection connection;
  private final long seed;
  private int rounds;
  private int shapes;
  private int committed;

  StoppedClient(TestDatabase database, long seed, String... driverSettings) throws SQLException {
    this.seed = seed;
    random = new Random(seed);
    deadlines = new RandomDeadlines(random.nextLong());
    String url = database.url();
    for (String setting : driverSettings) {
      url = database.withSetting(url, setting);
    }
    connection = FreshRuntime.connect(url, Map.of(), new ConnexRuntime(deadlines));
  }

  /** Runs one query in a transaction or outside, and checks all that follows it. */
  void round(Position position, Join join, Stop stop) {
    rounds++;
    try {
      boolean writes = position == Position.AFTER_A_WRITE;
      connection.setAutoCommit(position == Position.AUTO_COMMIT);
      Savepoint own = enter(position, stop);
      boolean answered = query(join, stop);
      if (!answered && position != Position.AUTO_COMMIT) {
        recover(own, stop);
      }
      // A cancel that comes late would hit this.
      Sql.execute(connection, "SELECT pg_sleep(0.001)");
      assertThat(rowsWritten()).as("rows written").isEqualTo(committed + (writes ? 1 : 0));
      if (own != null) {
        assertThat(Sql.value(connection, "SHOW work_mem")).isEqualTo("7MB");
        connection.rollback(own);
      }
      if (position != Position.AUTO_COMMIT) {
        leave(writes);
      }
    } catch (SQLException | AssertionError failure) {
      throw new AssertionError(
          "seed %d, round %d: %s, %s, %s".formatted(seed, rounds, position, join, stop), failure);
    }
  }

  /** Gives the client's own savepoint, if it sets one. */
  private Savepoint enter(Position position, Stop stop) throws SQLException {
    if (position == Position.AUTO_COMMIT || position == Position.FIRST_IN_TRANSACTION) {
      return null;
    }
    Sql.execute(connection, "SET LOCAL work_mem = '7MB'");
    String write = "INSERT INTO written VALUES (%d, %d)".formatted(seed, rounds);
    Sql.execute(connection, position == Position.AFTER_A_WRITE ? write : "SELECT 1");
    if (stop == Stop.NONE && random.nextBoolean()) {
      return null;
    }
    return connection.setSavepoint("mine");
  }

  /** An error aborts a transaction that was under way. */
  private void recover(Savepoint own, Stop stop) throws SQLException {
    if (own == null) {
      connection.rollback();
      return;
    }

    // As with the plain driver, a cancel may miss the database or hit a SAVEPOINT. A time-out
    // cannot.
    if (stop == Stop.STATEMENT_TIMEOUT || stop == Stop.QUERY_TIMEOUT) {
      assertThat(connection.unwrap(BaseConnection.class).getTransactionState())
          .isEqualTo(TransactionState.FAILED);
    }
    connection.rollback(own);
  }

  private void leave(boolean wrote) throws SQLException {
    if (random.nextInt(4) == 0) {
      connection.rollback();
    } else {
      connection.commit();
      committed += wrote ? 1 : 0;
    }
  }

  private int rowsWritten() throws SQLException {
    return Integer.parseInt(
        Sql.value(connection, "SELECT COUNT(*) FROM written WHERE client = " + seed));
  }

  /** False if the client's own stop ended it. */
  private boolean query(Join join, Stop stop) throws SQLException {
    // A shape that is known to be quick is not always tried, so the label changes.
    shapes += stop != Stop.NONE || random.nextInt(join == Join.HEAVY ? 6 : 2) == 0 ? 1 : 0;
    int least = random.nextInt(3);
    boolean prepared = random.nextBoolean();
    String sql =
        "SELECT k, SUM(v) AS s%d FROM %s WHERE v > %s GROUP BY k ORDER BY k"
            .formatted(shapes, join.from, prepared ? "?" : least);
    List<CompletableFuture<?>> stopper = new ArrayList<>();
    try (Statement statement =
        prepared ? connection.prepareStatement(sql) : connection.createStatement()) {
      statement.setFetchSize(random.nextInt(3));
      statement.setQueryTimeout(stop == Stop.QUERY_TIMEOUT ? 1 : 0);
      limitStatements(stop, "40ms");
      long delay = (long) (Math.pow(random.nextDouble(), 3) * 30e6);
      deadlines.begin(() -> stopper.add(stopLater(statement, stop, delay)));
      List<String> rows = new ArrayList<>();
      try (ResultSet result = execute(statement, sql, least)) {
        while (result.next()) {
          rows.add(result.getInt(1) + " " + result.getLong(2));
        }
      }
      deadlines.answered();
      assertThat(join).isNotEqualTo(Join.BLOCKED);
      assertThat(rows).isEqualTo(join.rowsAbove(least));
      return true;
    } catch (SQLException error) {
      if (!isCausedBy(stop, error)) {
        throw error;
      }
      return false;
    } finally {
      stopper.forEach(CompletableFuture::join);
      if (connection.getAutoCommit()) {
        limitStatements(stop, "0");
      }
    }
  }

  private void limitStatements(Stop stop, String time) throws SQLException {
    if (stop == Stop.STATEMENT_TIMEOUT) {
      String scope = connection.getAutoCommit() ? "SESSION" : "LOCAL";
      Sql.execute(connection, "SET %s statement_timeout = '%s'".formatted(scope, time));
    }
  }

  private static ResultSet execute(Statement statement, String sql, int least) throws SQLException {
    if (statement instanceof PreparedStatement prepared) {
      prepared.setInt(1, least);
      return prepared.executeQuery();
    }
    return statement.executeQuery(sql);
  }

  private static boolean isCausedBy(Stop stop, SQLException error) {
    boolean timedOut = error.getMessage().contains("statement timeout");
    // As with the plain driver, a close may take the cursor away in mid-read.
    boolean gone = error.getMessage().contains("closed") || "34000".equals(error.getSQLState());
    boolean closed = stop == Stop.CLOSE && gone;
    return closed
        || (stop != Stop.NONE
            && "57014".equals(error.getSQLState())
            && timedOut == (stop == Stop.STATEMENT_TIMEOUT));
  }

  private static CompletableFuture<?> stopLater(Statement statement, Stop stop, long nanos) {
    if (stop != Stop.CANCEL && stop != Stop.CLOSE) {
      return CompletableFuture.completedFuture(null);
    }
    return CompletableFuture.runAsync(
        () -> {
          LockSupport.parkNanos(nanos);
          try {
            if (stop == Stop.CANCEL) {
              statement.cancel();
            } else {
              statement.close();
            }
          } catch (SQLException failure) {
            throw new AssertionError(failure);
          }
        },
        work -> new Thread(work).start());
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
