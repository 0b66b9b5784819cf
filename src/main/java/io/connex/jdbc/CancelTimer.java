package io.connex.jdbc;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Sends the time-outs of one connection. It has a thread only while, and just after, one is set.
 */
final class CancelTimer {
  static final long REPEAT_MILLIS = 250;
  private static final long IDLE_SECONDS = 5;

  private @Nullable ScheduledThreadPoolExecutor executor;

  /** Repeats until called off: a driver ignores a cancel that comes just before its statement. */
  synchronized Future<?> repeatAfter(long delayMillis, Runnable cancel) {
    if (executor == null) {
      executor = new ScheduledThreadPoolExecutor(1, CancelTimer::newThread);
      executor.setRemoveOnCancelPolicy(true);
      executor.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
      executor.allowCoreThreadTimeOut(true);
    }
    return executor.scheduleWithFixedDelay(
        cancel, delayMillis, REPEAT_MILLIS, TimeUnit.MILLISECONDS);
  }

  synchronized void stop() {
    if (executor != null) {
      executor.shutdownNow();
      executor = null;
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "connex-timer");
    thread.setDaemon(true);
    return thread;
  }
}
