package io.connex.source;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used entries up to a total weight. Any thread may use it. */
public final class BoundedCache<K, V> {

  private final Map<K, Entry<V>> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final ToLongFunction<K> weigher;
  private long weight;

  private record Entry<V>(V value, long weight) {}

  public BoundedCache(long capacity, ToLongFunction<K> weigher) {
    this.capacity = capacity;
    this.weigher = weigher;
  }

  /** Makes a missing value without holding the lock. If two threads race, the later one's stays. */
  public V computeIfAbsent(K key, Supplier<V> maker) {
    V value = get(key);
    if (value == null) {
      value = maker.get();
      put(key, value, 0);
    }
    return value;
  }

  synchronized @Nullable V get(K key) {
    Entry<V> entry = entries.get(key);
    return entry == null ? null : entry.value();
  }

  /** The value's weight adds to that of its key. */
  synchronized void put(K key, V value, long valueWeight) {
    Entry<V> entry = new Entry<>(value, weigher.applyAsLong(key) + valueWeight);
    if (entry.weight() <= capacity / 4) {
      Entry<V> replaced = entries.put(key, entry);
      weight += entry.weight() - (replaced == null ? 0 : replaced.weight());
    }
    for (Iterator<Entry<V>> eldest = entries.values().iterator();
        weight > capacity;
        eldest.remove()) {
      weight -= eldest.next().weight();
    }
  }
}
