package io.connex.route.common;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The way that a statement takes, or {@link #AUTO} to leave the choice to Connex. */
public enum Route {
  AUTO,
  MEMORY,
  PUSHDOWN,
  NATIVE;

  /** The values of {@code connex.route}. */
  public static List<String> names() {
    return Arrays.stream(values()).map(Route::toString).toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
