package io.connex.it.packaging;

import java.sql.DriverManager;

/** Replaces the thread's context class loader until it is closed. */
final class ContextLoader implements AutoCloseable {
  private final ClassLoader before = Thread.currentThread().getContextClassLoader();

  ContextLoader(ClassLoader loader) {
    // DriverManager looks for drivers only once, and would look in the replacement.
    DriverManager.getDrivers();
    Thread.currentThread().setContextClassLoader(loader);
  }

  @Override
  public void close() {
    Thread.currentThread().setContextClassLoader(before);
  }
}
