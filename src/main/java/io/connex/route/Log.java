package io.connex.route;

import java.util.function.Supplier;

/** Connex's logger. It has a class of its own so that logging is not set up before it is needed. */
public final class Log {
  private static final System.Logger LOGGER = System.getLogger("io.connex");

  private Log() {}

  static void debug(Supplier<String> line) {
    LOGGER.log(System.Logger.Level.DEBUG, line);
  }

  public static void debug(String line, Throwable cause) {
    LOGGER.log(System.Logger.Level.DEBUG, line, cause);
  }
}
