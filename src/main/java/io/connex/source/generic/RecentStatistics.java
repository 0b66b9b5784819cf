package io.connex.source.generic;

import io.connex.source.Estimator.TableStatistics;
import io.connex.vocabulary.TableName;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** One connection's statistics, which may have cost a sample. Stale ones never change an answer. */
final class RecentStatistics {
  private static final long HOLD = TimeUnit.SECONDS.toNanos(10);

  private final Map<TableName, TableStatistics> known = new HashMap<>();
  private long since = System.nanoTime();

  TableStatistics of(TableName table, Function<TableName, TableStatistics> find) {
    if (System.nanoTime() - since > HOLD) {
      known.clear();
      since = System.nanoTime();
    }
    return known.computeIfAbsent(table, find);
  }
}
