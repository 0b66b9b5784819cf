package io.connex.shell;

import java.util.Locale;

/** The values of {@code --format}. */
enum Format {
  TABLE,
  CSV;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
