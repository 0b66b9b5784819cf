package io.connex.route.run;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Loads and warms the code of Connex's own routes in the background, once in a process. It shares
 * no cache, counter or memory budget with real statements, and none of them waits for it.
 */
public final class Warmup implements Runnable {
  /** A new JVM leaves a statement alone for this long, so as not to compete with the database. */
  static final double PATIENCE = 300e6;

  /** What a takeover loses to loading and compiling, where nothing has been warmed. */
  private static final double COLD_TIME = 500e6;

  /** The first round loads the classes, and the second has the engine's loops compiled. */
  private static final int ROUNDS = 2;

  private static final AtomicBoolean STARTED = new AtomicBoolean();
  private static final AtomicInteger SAMPLES_RUN = new AtomicInteger();
  private static volatile boolean done;

  private static volatile boolean tookOver;

  private Warmup() {}

  static boolean isDone() {
    return done;
  }

  /** The first sample does about half of the work, and each later one less. */
  static double timeLeft() {
    return done ? 0 : COLD_TIME / (1 + SAMPLES_RUN.get());
  }

  /** What the first real takeover may still lose, since no sample reads from a database. */
  static double slack() {
    return tookOver ? 0 : COLD_TIME;
  }

  static void markTakeover() {
    tookOver = true;
    markDone();
  }

  static void start() {
    if (!done && !STARTED.getAndSet(true)) {
      BackgroundThread.start("connex-warmup", new Warmup());
    }
  }

  /**
   * Ends the warm-up after its current step: a real statement has done the work, or none will come.
   */
  public static void markDone() {
    done = true;
  }

  @Override
  public void run() {
    try {
      List<String> samples = SampleQuery.TEXTS;
      for (int i = 0; i < ROUNDS * samples.size() && !done; i++) {
        SampleQuery query = new SampleQuery(samples.get(i % samples.size()));
        query.inMemory();
        query.pushedDown();
        if (i == 0) {
          ClassList.TAKEOVER.link();
          ClassList.POSTGRES_SESSION.link();
        }
        SAMPLES_RUN.incrementAndGet();
      }
    } finally {
      markDone();
    }
  }
}
