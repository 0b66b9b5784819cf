package io.connex.benchmark;

import java.util.Locale;

/** The plain driver, or Connex with a value of {@code connex.route}. */
enum Route {
  AUTO,
  PLAIN,
  MEMORY,
  PUSHDOWN;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
