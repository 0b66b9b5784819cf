package io.connex.engine.memory;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;

/** Counts the bytes that all running queries and the cache hold together. */
public final class MemoryPool {
  private final AtomicLong held = new AtomicLong();
  private volatile BooleanSupplier reclaimer = () -> false;

  /** Names who to ask for memory. It gives some back and says so, or says that it has none. */
  public void reclaimFrom(BooleanSupplier holder) {
    reclaimer = holder;
  }

  /** Takes the bytes, unless the total would pass the limit even with all reclaimed. */
  public boolean tryReserve(long bytes, long limit) {
    while (true) {
      long before = held.get();
      if (before + bytes <= limit || bytes == 0) {
        if (held.compareAndSet(before, before + bytes)) {
          return true;
        }
      } else if (bytes > limit || !reclaimer.getAsBoolean()) {
        return false;
      }
    }
  }

  public void release(long bytes) {
    held.addAndGet(-bytes);
  }

  public long held() {
    return held.get();
  }
}
