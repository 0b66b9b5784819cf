package io.connex.route.common;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used entries up to a total weight. Any thread may use it. */
public final class BoundedCache<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final ToLongFunction<K> weigher;
  private long weight;

  public BoundedCache(long capacity, ToLongFunction<K> weigher) {
    this.capacity = capacity;
    this.weigher = weigher;
  }

  /** Makes a missing value without holding the lock. If two threads race, the later one's stays. */
  public V computeIfAbsent(K key, Supplier<V> maker) {
    V value = get(key);
    if (value == null) {
      value = maker.get();
      put(key, value);
    }
    return value;
  }

  private synchronized @Nullable V get(K key) {
    return entries.get(key);
  }

  private synchronized void put(K key, V value) {
    if (weigher.applyAsLong(key) <= capacity / 4 && entries.put(key, value) == null) {
      weight += weigher.applyAsLong(key);
    }
    for (Iterator<K> eldest = entries.keySet().iterator(); weight > capacity; eldest.remove()) {
      weight -= weigher.applyAsLong(eldest.next());
    }
  }
}
