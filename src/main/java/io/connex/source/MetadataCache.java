package io.connex.source;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What databases have said of their catalogs and statistics, kept for later statements on any
 * connection. A key must name all that its answer depends on, and so also tells the answer's type.
 */
public final class MetadataCache {

  /** Weights are roughly bytes. */
  private static final long CAPACITY = 1 << 23;

  private static final int WEIGHT_PER_TEXT = 50;

  private final BoundedCache<List<String>, Object> answers =
      new BoundedCache<>(
          CAPACITY, key -> key.stream().mapToLong(text -> WEIGHT_PER_TEXT + text.length()).sum());

  public @Nullable Object get(List<String> key) {
    return answers.get(key);
  }

  public void put(List<String> key, Object answer, long bytes) {
    answers.put(key, answer, bytes);
  }
}
