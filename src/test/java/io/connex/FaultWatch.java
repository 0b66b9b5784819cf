package io.connex;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;

/**
 * Fails any test during which Connex crashed, or sent SQL that the database refused. Connex
 * recovers from both, so the answer alone would not show them. JUnit applies this to every test.
 */
public final class FaultWatch
    implements AfterEachCallback, AfterAllCallback, InvocationInterceptor {
  /** Held here, since the log manager forgets the handlers of a logger that nobody holds. */
  private static final Logger LOGGER = Logger.getLogger("io.connex.faults");

  private static final Queue<Throwable> FAULTS = new ConcurrentLinkedQueue<>();

  static {
    LOGGER.setLevel(Level.ALL);
    LOGGER.setUseParentHandlers(false);
    LOGGER.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord fault) {
            FAULTS.add(fault.getThrown());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  /** Adds a fault that happened in another JVM. */
  public static void report(Throwable fault) {
    FAULTS.add(fault);
  }

  /** The faults since the last call. A test that provokes one takes it, and asserts what it is. */
  public static List<Throwable> take() {
    List<Throwable> taken = new ArrayList<>();
    for (Throwable fault = FAULTS.poll(); fault != null; fault = FAULTS.poll()) {
      taken.add(fault);
    }
    return taken;
  }

  @Override
  public void afterEach(ExtensionContext context) {
    requireNone();
  }

  @Override
  public void afterAll(ExtensionContext context) {
    requireNone();
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext invocation, ExtensionContext context)
      throws Throwable {
    try {
      test.proceed();
    } finally {
      requireNone();
    }
  }

  private static void requireNone() {
    List<Throwable> faults = take();
    if (!faults.isEmpty()) {
      throw new AssertionError("Connex met a fault of its own: " + faults.get(0), faults.get(0));
    }
  }
}
