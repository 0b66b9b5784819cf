package io.connex.benchmark;

import java.util.Locale;

/** A situation in which {@code auto} is timed. */
enum Measure {
  /** The first run in a warm JVM. */
  FIRST,
  /** The same text, from the fourth run on. */
  SAME,
  /** A new literal for each run, from the fourth run on. */
  LITERAL,
  /** The same, with slow round trips. */
  DELAYED,
  /** A prepared statement with one heavy value among light ones. */
  PREPARED,
  /** The first statement of a new JVM. */
  JVM;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
