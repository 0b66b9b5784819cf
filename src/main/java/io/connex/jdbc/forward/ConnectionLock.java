package io.connex.jdbc.forward;

import io.connex.source.Cancellation.Call;
import java.sql.SQLException;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Makes the threads that share a connection take turns. Connex answers one statement with several,
 * often in a transaction of its own, and another thread's write or commit must not land among them.
 */
public final class ConnectionLock {
  @FunctionalInterface
  public interface Action {
    void run() throws SQLException;
  }

  private final ReentrantLock lock = new ReentrantLock();

  public <T> T call(Call<T> call) throws SQLException {
    lock.lock();
    try {
      return call.run();
    } finally {
      lock.unlock();
    }
  }

  void run(Action action) throws SQLException {
    lock.lock();
    try {
      action.run();
    } finally {
      lock.unlock();
    }
  }
}
