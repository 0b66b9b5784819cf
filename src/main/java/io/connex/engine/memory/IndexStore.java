package io.connex.engine.memory;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Keeps what was built from input columns, such as join indexes, for as long as those are kept. */
public interface IndexStore {
  IndexStore NONE =
      new IndexStore() {
        @Override
        public @Nullable Object find(Key key) {
          return null;
        }

        @Override
        public void keep(Key key, Object index, long bytes) {}
      };

  /** The very columns that an index was built from, and whatever else decides its contents. */
  record Key(List<?> columns, Object recipe) {}

  @Nullable Object find(Key key);

  /** Offers an index that will never change. The store may refuse it. */
  void keep(Key key, Object index, long bytes);

  /** Builds an index, unless it has been kept from an earlier query. */
  default <T> T get(Key key, Class<T> type, Supplier<T> builder, ToLongFunction<T> bytes) {
    Object kept = find(key);
    if (kept != null) {
      return type.cast(kept);
    }
    T built = builder.get();
    keep(key, built, bytes.applyAsLong(built));
    return built;
  }
}
