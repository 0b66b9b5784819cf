package io.connex.route.common;

import io.connex.source.Cancellation;
import java.sql.SQLException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops the steps that run past their deadlines. Its threads end soon after the last one. Only
 * tests extend it.
 */
public class Deadlines {
  private static final ThreadFactory DAEMONS = new Daemons();
  private static final long IDLE_SECONDS = 2;

  /** A database ignores a cancel that comes before its statement, so it is sent again and again. */
  private static final long FIRST_REPEAT = TimeUnit.MILLISECONDS.toNanos(50);

  private final ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1, DAEMONS);

  /** Pricing and cancelling take time, which must not delay another connection's deadline. */
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, IDLE_SECONDS, TimeUnit.SECONDS, new SynchronousQueue<>(), DAEMONS);

  public Deadlines() {
    clock.setRemoveOnCancelPolicy(true);
    clock.setKeepAliveTime(IDLE_SECONDS, TimeUnit.SECONDS);
    clock.allowCoreThreadTimeOut(true);
  }

  /** Stops the step that begins now after so many nanoseconds. */
  public Watch after(Cancellation cancellation, double limit) {
    return watch(cancellation, limit, () -> limit);
  }

  /**
   * The same for a limit that takes work to find, which a short step is spared.
   *
   * @param patience how long to wait before another thread asks for the limit
   * @param limit from now; infinite if the step is not to be stopped
   */
  public Watch watch(Cancellation cancellation, double patience, DoubleSupplier limit) {
    Watch watch = new Watch(cancellation, limit);
    watch.wakeAfter(patience);
    return watch;
  }

  private static final class Daemons implements ThreadFactory {
    @Override
    public Thread newThread(Runnable work) {
      Thread thread = new Thread(work, "connex-deadline");
      thread.setDaemon(true);
      return thread;
    }
  }

  /** The deadline of one step. */
  public final class Watch implements Runnable {
    private final Cancellation cancellation;
    private final Cancellation.Deadline deadline;
    private final DoubleSupplier limit;
    private final long start = System.nanoTime();
    private volatile @Nullable Future<?> pending;
    private volatile long repeat = FIRST_REPEAT;

    private Watch(Cancellation cancellation, DoubleSupplier limit) {
      this.cancellation = cancellation;
      this.deadline = cancellation.newDeadline();
      this.limit = limit;
    }

    /** Ends the step, and says whether it was stopped. Nothing is interrupted afterwards. */
    public boolean end() {
      boolean stopped = cancellation.clearDeadline();
      Future<?> next = pending;
      if (next != null) {
        next.cancel(false);
      }
      return stopped;
    }

    @Override
    public void run() {
      workers.execute(this::check);
    }

    private void wakeAfter(double nanos) {
      if (Double.isFinite(nanos) && deadline.isInForce()) {
        pending = clock.schedule(this, (long) nanos, TimeUnit.NANOSECONDS);
      }
    }

    private void check() {
      double left = limit.getAsDouble() - (double) (System.nanoTime() - start);
      if (left <= 0) {
        try {
          deadline.expire();
        } catch (SQLException failure) {
          Log.debug("Could not interrupt the database", failure);
        }
        left = (double) repeat;
        repeat = 2 * (long) left;
      }
      wakeAfter(left);
    }
  }
}
