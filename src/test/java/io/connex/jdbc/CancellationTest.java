package io.connex.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.connex.jdbc.forward.ConnectionLock;
import io.connex.route.common.Request;
import io.connex.source.Cancellation.Cause;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;

/** The limit only turns a hang into a failure. */
@Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
class CancellationTest {
  private static final String ENDLESS = "SELECT SUM(x * x) FROM SYSTEM_RANGE(1, 1000000000000)";

  @AutoClose private final ScriptedRouting routing = new ScriptedRouting();
  private final Statement statement = routing.connection.createStatement();

  CancellationTest() throws SQLException {}

  @Test
  void aTimeOutReachesTheRouterAndThePassThroughIsNotStarted() throws SQLException {
    routing.script =
        request -> {
          awaitStop(request);
          return routing.passThrough();
        };
    statement.setQueryTimeout(1);
    assertCancelled("SELECT 1");
    assertThat(routing.requests.get(0).cancellation().cause()).isEqualTo(Cause.TIMED_OUT);
    assertThat(routing.reportedNanos).isEmpty();
  }

  @Test
  void theTimeOutGoesOnIntoThePassThrough() throws SQLException {
    routing.script =
        request -> {
          // With the vendor's own time-out off, only the one that is running can end the query.
          routing.vendor.createStatement().setQueryTimeout(0);
          return routing.passThrough();
        };
    statement.setQueryTimeout(2);
    assertCancelled(ENDLESS);
    assertThat(routing.reportedNanos).hasSize(1);
  }

  @Test
  void aCancelFromAnotherThreadStopsOneExecutionOnly() throws SQLException {
    routing.script =
        request -> {
          inAnotherThread(statement::cancel).join();
          return routing.passThrough();
        };
    assertCancelled("SELECT 1");
    assertThat(routing.requests.get(0).cancellation().cause()).isEqualTo(Cause.CANCELLED);

    routing.script = request -> routing.passThrough();
    assertThat(statement.execute("SELECT 1")).isTrue();
  }

  @Test
  void closingTheConnectionStopsTheRouter() {
    routing.script =
        request -> {
          inAnotherThread(routing.connection::close).join();
          return routing.passThrough();
        };
    assertCancelled("SELECT 1");
  }

  @Test
  void anotherThreadsStatementWaitsUntilTheRouterIsDone() throws Exception {
    statement.execute("CREATE TABLE written (n INT)");
    Statement other = routing.connection.createStatement();
    Thread writer = new Thread(() -> run(() -> other.execute("INSERT INTO written VALUES (1)")));
    routing.script =
        request -> {
          routing.vendor.setAutoCommit(false);
          writer.start();
          while (writer.isAlive() && writer.getState() != Thread.State.WAITING) {
            Thread.yield();
          }
          routing.vendor.rollback();
          routing.vendor.setAutoCommit(true);
          return routing.passThrough();
        };
    statement.execute("SELECT 1");
    writer.join();
    assertThat(statement.executeUpdate("DELETE FROM written")).isEqualTo(1);
  }

  @Test
  void theTimerEndsWithTheConnection() throws Exception {
    List<Thread> before = timers();
    statement.setQueryTimeout(3_600);
    routing.script =
        request -> {
          List<Thread> started = timers().stream().filter(t -> !before.contains(t)).toList();
          assertThat(started).hasSize(1);
          routing.connection.close();
          // The hour's time-out is still pending, so only the close can end the thread.
          while (started.get(0).isAlive()) {
            Thread.yield();
          }
          return routing.passThrough();
        };
    assertCancelled("SELECT 1");
  }

  private void assertCancelled(String sql) {
    SQLException failure = assertThrows(SQLException.class, () -> statement.executeQuery(sql));
    assertThat(failure.getSQLState()).isEqualTo("57014");
  }

  private static List<Thread> timers() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().equals("connex-timer"))
        .toList();
  }

  private static void awaitStop(Request request) {
    while (request.cancellation().cause() == null) {
      LockSupport.parkNanos(1_000_000);
    }
  }

  private static CompletableFuture<Void> inAnotherThread(ConnectionLock.Action action) {
    return CompletableFuture.runAsync(() -> run(action));
  }

  private static void run(ConnectionLock.Action action) {
    try {
      action.run();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
