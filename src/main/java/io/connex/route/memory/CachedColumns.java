package io.connex.route.memory;

import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.Workspace;
import io.connex.route.common.Settings;
import io.connex.route.planner.StatementPlan;
import io.connex.source.ColumnCache;
import io.connex.source.Dictionary;
import io.connex.source.Session;
import io.connex.source.SnapshotKey;
import io.connex.source.Transport;
import io.connex.vocabulary.Fetch;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One execution's view of the column cache. It is empty where freshness has no proof. */
public final class CachedColumns implements AutoCloseable {

  private final ColumnCache cache;

  private final Session session;
  private final Settings settings;
  private final @Nullable SnapshotKey version;
  private final long began;
  private ColumnCache.@Nullable Lease lease;
  private BooleanSupplier readInVersion = () -> false;

  /** The time is a {@link System#nanoTime} from before the session began. */
  public CachedColumns(
      ColumnCache cache,
      Session session,
      Settings settings,
      @Nullable SnapshotKey version,
      long began) {
    this.cache = cache;
    this.began = began;
    this.session = session;
    this.settings = settings;
    this.version =
        settings.cache() && version != null && !version.snapshot().isEmpty() ? version : null;
  }

  /** Whether a fetch could be spared just now. */
  public boolean has(Fetch fetch) {
    if (version == null) {
      return false;
    }
    Fetch key = keyOf(fetch);
    try (ColumnCache.Lease look =
        cache.lease(version, began, List.of(key), settings.cacheMaxAge(), settings.memoryBytes())) {
      return look.get(key) != null;
    }
  }

  /** Holds on to what the cache has for a plan. Old rows must not meet ones that are read later. */
  void acquire(StatementPlan plan) {
    if (version != null) {
      List<Fetch> keys = plan.firstFetches().stream().map(this::keyOf).toList();
      Duration maxAge = plan.readsLater() ? Duration.ZERO : settings.cacheMaxAge();
      lease = cache.lease(version, began, keys, maxAge, settings.memoryBytes());
    }
  }

  Dictionary dictionary(Workspace workspace) {
    return lease == null ? new Dictionary(workspace) : lease.dictionary();
  }

  IndexStore indexes() {
    return lease == null ? IndexStore.NONE : lease;
  }

  Transport.@Nullable Rows get(Fetch fetch) {
    return lease == null ? null : lease.get(keyOf(fetch));
  }

  /** Offers rows that have just been read. */
  void keep(Map<Fetch, Transport.Rows> read, Workspace workspace) {
    if (lease != null && version != null && !read.isEmpty()) {
      readInVersion = session.isStillAt(version);
      for (Map.Entry<Fetch, Transport.Rows> fetched : read.entrySet()) {
        Fetch key = keyOf(fetched.getKey());
        if (session.isRepeatable(key)) {
          lease.put(key, fetched.getValue(), workspace);
        }
      }
    }
  }

  /**
   * Lets other statements have those rows. The session must be complete, and so have checked them.
   */
  void publish() {
    if (lease != null && readInVersion.getAsBoolean()) {
      lease.publish();
    }
  }

  private Fetch keyOf(Fetch fetch) {
    return session.executor().asSent(fetch);
  }

  @Override
  public void close() {
    if (lease != null) {
      lease.close();
      lease = null;
    }
  }
}
