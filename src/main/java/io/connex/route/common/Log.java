package io.connex.route.common;

import io.connex.algebra.Declined;
import java.util.function.Supplier;

/** Connex's logger. It has a class of its own so that logging is not set up before it is needed. */
public final class Log {
  private static final System.Logger LOGGER = System.getLogger("io.connex");

  private static final System.Logger FAULTS = System.getLogger("io.connex.faults");

  private Log() {}

  /** Finds the loggers now, so that the first line need not. */
  public static void setUp() {
    var unused = LOGGER.isLoggable(System.Logger.Level.DEBUG);
  }

  /**
   * Reports a reason if it is a defect of Connex. A refusal is no warning, since a server's own
   * rules and limits can cause one too, on every run.
   */
  public static void fault(Declined reason, Throwable cause) {
    if (reason.code().isFault()) {
      boolean crashed = reason.code() == Declined.Code.INTERNAL_FAULT;
      FAULTS.log(
          crashed ? System.Logger.Level.WARNING : System.Logger.Level.DEBUG, reason.kind(), cause);
    }
  }

  public static void debug(Supplier<String> line) {
    LOGGER.log(System.Logger.Level.DEBUG, line);
  }

  public static void debug(String line, Throwable cause) {
    LOGGER.log(System.Logger.Level.DEBUG, line, cause);
  }
}
