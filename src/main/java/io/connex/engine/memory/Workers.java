package io.connex.engine.memory;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Spreads tasks over the cores that other queries leave free. Its threads live only as long as the
 * tasks, so an idle Connex has none.
 */
public final class Workers {
  /** Starting a thread costs about as much as handling this many tuples. */
  public static final int LEAST_WORK = 100_000;

  private static final Semaphore SPARE_CORES =
      new Semaphore(Runtime.getRuntime().availableProcessors() - 1);

  private final int taskCount;
  private final AtomicInteger next = new AtomicInteger();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  private Workers(int taskCount) {
    this.taskCount = taskCount;
  }

  /**
   * Runs a worker on one or more threads, and gives what each returned. A worker gets a workspace
   * of its own, and takes the numbers of tasks from a supplier until that gives -1.
   *
   * @param work about how many tuples all tasks handle together
   */
  public static <T> List<T> run(
      int taskCount,
      double work,
      Workspace workspace,
      BiFunction<Workspace, IntSupplier, T> worker) {
    Workers workers = new Workers(taskCount);
    int helpers = 0;
    while (helpers + 1 < Math.min(taskCount, work / LEAST_WORK) && SPARE_CORES.tryAcquire()) {
      helpers++;
    }
    try {
      return helpers == 0
          ? List.of(worker.apply(workspace, workers::nextTask))
          : workers.runOnThreads(helpers, workspace, worker);
    } finally {
      SPARE_CORES.release(helpers);
    }
  }

  private int nextTask() {
    int task = next.getAndIncrement();
    return task < taskCount ? task : -1;
  }

  private <T> List<T> runOnThreads(
      int helpers, Workspace workspace, BiFunction<Workspace, IntSupplier, T> worker) {
    List<T> results = new ArrayList<>();
    Runnable work =
        () -> {
          Workspace own = workspace.fork(this::stopIfFailed);
          try {
            T result = worker.apply(own, this::nextTask);
            synchronized (results) {
              results.add(result);
            }
          } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
          } finally {
            workspace.adopt(own);
          }
        };
    List<Thread> threads = new ArrayList<>();
    try {
      while (threads.size() < helpers) {
        Thread thread = new Thread(work, "connex-engine");
        thread.setDaemon(true);
        thread.start();
        threads.add(thread);
      }
      work.run();
    } finally {
      threads.forEach(Workers::await);
    }
    Throwable thrown = failure.get();
    if (thrown instanceof Error error) {
      throw error;
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    return results;
  }

  private void stopIfFailed() {
    if (failure.get() != null) {
      throw new CancellationException();
    }
  }

  /** A helper holds memory until it ends, so an interrupt must wait too. */
  private static void await(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException notYet) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** All tasks, for a worker that runs alone. */
  public static IntSupplier inOrder(int taskCount) {
    return new Workers(taskCount)::nextTask;
  }
}
