package io.connex.source.postgres;

import io.connex.dialect.Estimates;
import io.connex.source.Estimator.TableStatistics;
import io.connex.vocabulary.TableName;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The estimates and statistics that earlier sessions have read. They hold while nobody commits, and
 * otherwise for a minute. An estimate serves all values of its parameters, until one of them gives
 * a very different number of rows.
 */
final class KnownEstimates {

  private static final long HOLD_NANOS = TimeUnit.MINUTES.toNanos(1);
  private static final double MAX_ROW_RATIO = 10;

  /** Fewer rows than these all cost about the same. */
  private static final int FEW_ROWS = 100;

  private static final int BYTES_PER_ENTRY = 200;
  private static final int BYTES_PER_SHARE = 24;

  private final KnownAnswers known;
  private final Supplier<String> latestSnapshot;

  /** The estimates for fetches with parameters that this session has used. */
  private final Map<List<String>, Entry> used = new HashMap<>();

  /** Those that were made for its own values. */
  private final List<Entry> fresh = new ArrayList<>();

  private static final class Entry {
    final Object value;
    final String snapshot;
    final boolean hasParameters;
    final long readAt = System.nanoTime();

    /** The rows of the first fetch, which spares asking again where the database is always off. */
    volatile double realRows;

    volatile boolean refuted;

    Entry(Object value, String snapshot, boolean hasParameters) {
      this.hasParameters = hasParameters;
      this.value = value;
      this.snapshot = snapshot;
    }
  }

  KnownEstimates(KnownAnswers known, Supplier<String> latestSnapshot) {
    this.known = known;
    this.latestSnapshot = latestSnapshot;
  }

  Estimates.@Nullable Query estimateOf(List<String> fetch) {
    Entry entry = find(fetch);
    if (entry == null) {
      return null;
    }
    if (entry.hasParameters) {
      used.put(fetch, entry);
    }
    return (Estimates.Query) entry.value;
  }

  @Nullable TableStatistics statisticsOf(TableName table) {
    Entry entry = find(keyOf(table));
    return entry == null ? null : (TableStatistics) entry.value;
  }

  private @Nullable Entry find(List<String> key) {
    return known.get(key) instanceof Entry entry && holds(entry) ? entry : null;
  }

  private boolean holds(Entry entry) {
    return !entry.refuted
        && (System.nanoTime() - entry.readAt < HOLD_NANOS
            || (!entry.snapshot.isEmpty() && entry.snapshot.equals(latestSnapshot.get())));
  }

  void put(List<String> fetch, Estimates.Query estimate, boolean hasParameters) {
    Entry entry = new Entry(estimate, latestSnapshot.get(), hasParameters);
    known.put(fetch, entry, BYTES_PER_ENTRY);
    if (hasParameters) {
      fresh.add(entry);
      used.put(fetch, entry);
    }
  }

  void put(TableName table, TableStatistics statistics) {
    long bytes =
        statistics.columns().values().stream()
            .mapToLong(column -> BYTES_PER_ENTRY + BYTES_PER_SHARE * column.commonest().size())
            .sum();
    known.put(keyOf(table), new Entry(statistics, latestSnapshot.get(), false), bytes);
  }

  private static List<String> keyOf(TableName table) {
    return List.of("statistics", table.toString());
  }

  /** Drops those estimates if a fetch's rows are far from the usual. */
  void observe(List<String> fetch, int rows) {
    Entry entry = used.get(fetch);
    if (entry == null) {
      return;
    }
    double real = Math.max(FEW_ROWS, rows);
    double expected = entry.realRows;
    if (expected == 0 && !fresh.contains(entry)) {
      expected = Math.max(FEW_ROWS, ((Estimates.Query) entry.value).rows());
    }
    if (expected > 0 && Math.max(real / expected, expected / real) > MAX_ROW_RATIO) {
      used.values().forEach(each -> each.refuted = true);
    } else if (entry.realRows == 0) {
      entry.realRows = real;
    }
  }
}
