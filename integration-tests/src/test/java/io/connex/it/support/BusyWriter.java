package io.connex.it.support;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Another client, which commits one transaction over and over until it is closed. */
public final class BusyWriter implements AutoCloseable {
  private final FutureTask<Void> writing;
  private volatile boolean closed;

  public BusyWriter(TestDatabase database, String... transaction) {
    writing = new FutureTask<>(() -> repeat(database, transaction));
    new Thread(writing, "writer").start();
  }

  private Void repeat(TestDatabase database, String... transaction) throws SQLException {
    try (Connection connection = database.plain()) {
      connection.setAutoCommit(false);
      while (!closed) {
        Sql.execute(connection, transaction);
        connection.commit();
      }
    }
    return null;
  }

  /** False once a write has failed. */
  public boolean isWriting() {
    return !writing.isDone();
  }

  /** Throws the failure of a write, if there was one. */
  @Override
  public void close() throws InterruptedException, ExecutionException {
    closed = true;
    writing.get();
  }
}
