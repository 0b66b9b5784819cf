package io.connex.engine;

import java.util.concurrent.atomic.AtomicLong;

/** Counts the bytes that all running queries hold together. */
public final class MemoryPool {
  private final AtomicLong held = new AtomicLong();

  /** Takes the bytes, unless the total would then pass the limit. */
  boolean tryReserve(long bytes, long limit) {
    if (held.addAndGet(bytes) <= limit) {
      return true;
    }
    held.addAndGet(-bytes);
    return false;
  }

  void release(long bytes) {
    held.addAndGet(-bytes);
  }

  public long held() {
    return held.get();
  }
}
