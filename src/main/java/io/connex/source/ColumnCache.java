package io.connex.source;

import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.MemoryPool;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.vocabulary.Fetch;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Fetched columns, kept for later statements on any connection to the same database. Columns that
 * were read under one snapshot and by one role form a generation, with one dictionary; a statement
 * reads from one generation only, so it never sees a mixture of two moments.
 */
public final class ColumnCache {
  /** Entries are searched one by one, and each value of a parameter makes new ones. */
  private static final int MAX_ENTRIES = 1000;

  private final MemoryPool pool;
  private final List<Generation> generations = new ArrayList<>();
  private long clock;

  private final class Generation {
    final SnapshotKey version;
    final long budget;

    final Workspace dictionarySpace;
    final Dictionary dictionary;
    final List<Entry> entries = new ArrayList<>();

    /** How long it is worth keeping once another has replaced it. */
    long keepNanos;

    /** The last time at which its snapshot is known to have been the latest, if there is one. */
    OptionalLong latestAt = OptionalLong.empty();

    int users;

    Generation(SnapshotKey version, long budget) {
      this.version = version;
      this.budget = budget;
      this.dictionarySpace = new Workspace(pool, budget, () -> {}, IndexStore.NONE);
      this.dictionary = new Dictionary(dictionarySpace);
    }

    /** Doubling a larger dictionary could starve a query that would fit on its own. */
    boolean mayGrow() {
      return dictionarySpace.held() <= budget / 4;
    }

    /** How long ago it may have missed its first commit. */
    long age() {
      return latestAt.isPresent() ? System.nanoTime() - latestAt.getAsLong() : Long.MAX_VALUE;
    }

    void wasLatestAt(long time) {
      if (latestAt.isEmpty() || time - latestAt.getAsLong() > 0) {
        latestAt = OptionalLong.of(time);
      }
    }

    @Nullable Entry find(Fetch fetch) {
      return entries.stream()
          .filter(entry -> entry.published && entry.fetch.includes(fetch))
          .findFirst()
          .orElse(null);
    }
  }

  private static final class Entry {
    final Fetch fetch;
    final Transport.Rows rows;

    /** The definitions under which its rows were known to be current. */
    final Set<String> definitions = new HashSet<>();

    final Map<Object, Object> indexes = new HashMap<>();

    /** Until it is set, only the lease that put the entry there can see it. */
    boolean published;

    long bytes;
    long lastUse;
    int users;

    Entry(Fetch fetch, Transport.Rows rows) {
      this.fetch = fetch;
      this.rows = rows;
      this.bytes =
          rows.columns().stream().mapToLong(Column::bytes).sum()
              + 1024
              + 2L * fetch.sql().toString().length()
              + 2L * fetch.sql().values().mapToLong(String::length).sum();
    }
  }

  /** The pool asks the cache to give memory back before it refuses a query. */
  public ColumnCache(MemoryPool pool) {
    this.pool = pool;
    pool.reclaimFrom(this::evictOne);
  }

  /**
   * The columns for one statement, which stay until the lease is closed.
   *
   * @param began a {@link System#nanoTime} from before the statement asked for its version
   * @param maxAge how old the fetches may be, if an earlier generation has them all
   */
  public synchronized Lease lease(
      SnapshotKey now, long began, List<Fetch> all, Duration maxAge, long budget) {
    Generation chosen = null;
    for (Generation generation : generations) {
      // A dictionary grows within its generation's budget, which must not bind another's query.
      if (generation.version.context().equals(now.context())
          && generation.budget == budget
          && (isCurrent(generation, now) || servesAll(generation, now, all, maxAge))
          && ((chosen == null && generation.mayGrow())
              || all.stream().allMatch(fetch -> generation.find(fetch) != null))) {
        chosen = generation;
      }
    }
    if (chosen == null) {
      chosen = new Generation(now, budget);
      generations.add(chosen);
    }
    if (now.latest() && isCurrent(chosen, now)) {
      chosen.wasLatestAt(began);
    }
    chosen.keepNanos = Math.max(chosen.keepNanos, maxAge.toNanos());
    Lease lease = new Lease(chosen, now, all, budget);
    dropReplaced(now);
    return lease;
  }

  private static boolean isCurrent(Generation generation, SnapshotKey now) {
    return generation.version.snapshot().equals(now.snapshot());
  }

  /** A transaction with one snapshot must see that one, whatever age it would accept. */
  private static boolean servesAll(
      Generation generation, SnapshotKey now, List<Fetch> all, Duration maxAge) {
    return now.latest()
        && generation.age() < maxAge.toNanos()
        && all.stream()
            .map(generation::find)
            .allMatch(entry -> entry != null && entry.definitions.contains(now.definitions()));
  }

  /** In one context a snapshot never comes back, so an older one is of use only by its age. */
  private void dropReplaced(SnapshotKey now) {
    for (Generation generation : List.copyOf(generations)) {
      if (generation.version.context().equals(now.context())
          && now.latest()
          && !isCurrent(generation, now)
          && generation.users == 0
          && generation.age() >= generation.keepNanos) {
        List.copyOf(generation.entries).forEach(entry -> remove(generation, entry));
      }
    }
  }

  /** Drops the entry that has gone unused for longest, and says whether there was one. */
  private synchronized boolean evictOne() {
    record Placed(Generation generation, Entry entry) {}
    return generations.stream()
        .flatMap(generation -> generation.entries.stream().map(e -> new Placed(generation, e)))
        .filter(placed -> placed.entry().users == 0)
        .min(Comparator.comparingLong(placed -> placed.entry().lastUse))
        .map(placed -> remove(placed.generation(), placed.entry()))
        .orElse(false);
  }

  private boolean remove(Generation generation, Entry entry) {
    generation.entries.remove(entry);
    pool.release(entry.bytes);
    dropIfEmpty(generation);
    return true;
  }

  private void dropIfEmpty(Generation generation) {
    if (generation.entries.isEmpty() && generation.users == 0) {
      generations.remove(generation);
      generation.dictionarySpace.close();
    }
  }

  /** The cache takes at most half of the budget, so that an idle Connex is a light guest. */
  private boolean makeRoom(long bytes, long budget) {
    while (bytes <= budget / 2 && bytes() + bytes > budget / 2) {
      if (!evictOne()) {
        return false;
      }
    }
    return bytes <= budget / 2;
  }

  private long bytes() {
    return generations.stream()
        .mapToLong(g -> g.dictionarySpace.held() + g.entries.stream().mapToLong(e -> e.bytes).sum())
        .sum();
  }

  /** One statement's hold on a generation. */
  public final class Lease implements IndexStore, AutoCloseable {
    private final Generation generation;
    private final SnapshotKey now;
    private final long budget;
    private final Map<Fetch, Entry> held = new HashMap<>();

    private Lease(Generation generation, SnapshotKey now, List<Fetch> all, long budget) {
      this.generation = generation;
      this.now = now;
      this.budget = budget;
      generation.users++;
      for (Fetch fetch : all) {
        Entry entry = generation.find(fetch);
        if (entry != null && !held.containsKey(fetch)) {
          hold(fetch, entry);
        }
      }
    }

    private void hold(Fetch fetch, Entry entry) {
      held.put(fetch, entry);
      entry.users++;
      entry.lastUse = ++clock;
      if (isCurrent(generation, now) && entry.definitions.size() < 256) {
        entry.definitions.add(now.definitions());
      }
    }

    public Dictionary dictionary() {
      return generation.dictionary;
    }

    public Transport.@Nullable Rows get(Fetch fetch) {
      Entry entry = held.get(fetch);
      if (entry == null) {
        return null;
      }
      return new Transport.Rows(
          entry.rows.size(),
          fetch.fields().stream()
              .map(field -> entry.rows.columns().get(entry.fetch.fields().indexOf(field)))
              .toList());
    }

    /** Keeps rows if there is room: for this lease alone, until they are published. */
    public void put(Fetch fetch, Transport.Rows rows, Workspace owner) {
      synchronized (ColumnCache.this) {
        Entry entry = new Entry(fetch, rows);
        if (generations.stream().mapToInt(each -> each.entries.size()).sum() >= MAX_ENTRIES) {
          evictOne();
        }
        if (isCurrent(generation, now)
            && !held.containsKey(fetch)
            && generation.find(fetch) == null
            && makeRoom(entry.bytes, budget)) {
          entry.bytes = owner.handOver(entry.bytes);
          generation.entries.add(entry);
          hold(fetch, entry);
        }
      }
    }

    /** Gives others the rows that were put, now known to be of this generation's snapshot. */
    public void publish() {
      synchronized (ColumnCache.this) {
        for (Entry entry : held.values()) {
          entry.published |= generation.find(entry.fetch) == null;
        }
      }
    }

    @Override
    public @Nullable Object find(Key key) {
      synchronized (ColumnCache.this) {
        Entry entry = ownerOf(key);
        return entry == null ? null : entry.indexes.get(key);
      }
    }

    @Override
    public void keep(Key key, Object index, long bytes) {
      synchronized (ColumnCache.this) {
        Entry entry = ownerOf(key);
        if (entry != null
            && !entry.indexes.containsKey(key)
            && makeRoom(bytes, budget)
            && pool.tryReserve(bytes, budget)) {
          entry.indexes.put(key, index);
          entry.bytes += bytes;
        }
      }
    }

    /** An index lives and dies with the one entry that has all of its columns. */
    private @Nullable Entry ownerOf(Key key) {
      return held.values().stream()
          .filter(entry -> entry.rows.columns().containsAll(key.columns()))
          .findFirst()
          .orElse(null);
    }

    @Override
    public void close() {
      synchronized (ColumnCache.this) {
        for (Entry entry : held.values()) {
          entry.users--;
          if (!entry.published) {
            remove(generation, entry);
          }
        }
        held.clear();
        generation.users--;
        dropIfEmpty(generation);
        // A dictionary also holds the text of rows that were not kept, and only shrinks by going.
        if (generation.users == 0 && generation.dictionarySpace.held() > budget / 2) {
          List.copyOf(generation.entries).forEach(entry -> remove(generation, entry));
        }
      }
    }
  }
}
