package io.connex.benchmark;

import java.util.List;
import java.util.Locale;

/** A way to answer the workload. Without an expected file, the first that answers is right. */
enum Contender {
  POSTGRES,
  TRINO,
  H2,
  DUCKDB,
  COLD("connex.route=auto", "connex.cache=off"),
  MEMORY("connex.route=memory", "connex.cache=off"),
  PUSHDOWN("connex.route=pushdown", "connex.cache=off"),
  NATIVE("connex.route=native", "connex.cache=off"),
  /** The plain driver, on a query that was rewritten to aggregate before it joins. */
  EXPERT,
  /** Cold, from a pool whose idle connections share the fetching. */
  POOLED("connex.route=auto", "connex.cache=off"),

  WARM("connex.route=auto", "connex.cache=on"),
  /** Only reads what the memory route would fetch. */
  FLOOR;

  private final List<String> settings;

  Contender(String... settings) {
    this.settings = List.of(settings);
  }

  String[] connexSettings() {
    return settings.toArray(String[]::new);
  }

  boolean isConnex() {
    return !settings.isEmpty();
  }

  /** Otherwise it holds a copy of the data, and may spell equal values differently. */
  boolean usesServer() {
    return this != H2 && this != DUCKDB;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
