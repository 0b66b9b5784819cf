package io.connex.route.run;

/** Loads and warms Connex's classes in the background, once in a process. */
final class Warmup {
  /** A new JVM leaves a statement alone for this long, so as not to compete with the database. */
  static final double PATIENCE = 150e6;

  /** What a statement loses to loading classes, where nothing has warmed them. */
  private static final double COLD_TIME = 300e6;

  private static volatile boolean done;

  private Warmup() {}

  static boolean isDone() {
    return done;
  }

  static double timeLeft() {
    return done ? 0 : COLD_TIME;
  }

  static void start() {}

  /** For when a real statement has done the work. */
  static void markDone() {
    done = true;
  }
}
