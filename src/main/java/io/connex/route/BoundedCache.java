package io.connex.route;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Keeps the most recently used entries up to a total weight. Any thread may use it. */
final class BoundedCache<K, V> {
  private final Map<K, V> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long capacity;
  private final ToLongFunction<K> weigher;
  private long weight;

  BoundedCache(long capacity, ToLongFunction<K> weigher) {
    this.capacity = capacity;
    this.weigher = weigher;
  }

  synchronized @Nullable V get(K key) {
    return entries.get(key);
  }

  synchronized void put(K key, V value) {
    if (entries.put(key, value) == null) {
      weight += weigher.applyAsLong(key);
    }
    for (Iterator<K> eldest = entries.keySet().iterator(); weight > capacity; eldest.remove()) {
      weight -= weigher.applyAsLong(eldest.next());
    }
  }
}
