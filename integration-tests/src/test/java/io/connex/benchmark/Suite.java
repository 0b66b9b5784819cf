package io.connex.benchmark;

import java.util.Locale;

/** A set of queries with its data. */
enum Suite {
  FIELD,
  WORKLOAD,
  TPCH;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
