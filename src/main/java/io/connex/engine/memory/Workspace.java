package io.connex.engine.memory;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;

/**
 * One query's share of the memory budget, and its way to notice a cancel. Whatever grows with the
 * data is reserved here before it is allocated; buffers of one batch are not counted.
 */
public final class Workspace implements AutoCloseable {
  private static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  private final MemoryPool pool;
  private final long limit;
  private final Runnable checkpoint;
  private final IndexStore indexes;
  private final AtomicLong held = new AtomicLong();
  private final FetchProgress fetchProgress = new FetchProgress();

  /** The checkpoint throws if the query must stop. */
  public Workspace(MemoryPool pool, long limit, Runnable checkpoint, IndexStore indexes) {
    this.indexes = indexes;
    this.pool = pool;
    this.limit = limit;
    this.checkpoint = checkpoint;
  }

  /** A workspace for another thread of the same query, with one more reason to stop. */
  Workspace fork(Runnable alsoCheck) {
    Runnable both =
        () -> {
          alsoCheck.run();
          checkpoint.run();
        };
    return new Workspace(pool, limit, both, indexes);
  }

  /** A workspace for the buffers of one batch: it notices a cancel, and is outside the budget. */
  public Workspace scratch() {
    return new Workspace(new MemoryPool(), Long.MAX_VALUE, checkpoint, IndexStore.NONE);
  }

  /** Answers from now on for all that a fork holds. */
  void adopt(Workspace fork) {
    held.addAndGet(fork.handOver(Long.MAX_VALUE));
  }

  public IndexStore indexes() {
    return indexes;
  }

  public FetchProgress fetchProgress() {
    return fetchProgress;
  }

  /** The most that all workspaces of its pool may hold together. */
  public long limit() {
    return limit;
  }

  public void checkpoint() {
    checkpoint.run();
  }

  /** Takes no lock while the pool reclaims, since the cache that it asks has workspaces too. */
  public void reserve(long bytes) {
    if (!pool.tryReserve(bytes, limit)) {
      throw new Declined(
          Code.RESOURCE, "the memory budget is used up", "connex.memory is " + limit + " bytes");
    }
    held.addAndGet(bytes);
  }

  public void release(long bytes) {
    pool.release(handOver(bytes));
  }

  /**
   * Stops answering for some bytes, which stay reserved in the pool, and says how many those are.
   */
  public long handOver(long bytes) {
    return Math.min(bytes, held.getAndUpdate(before -> Math.max(0, before - bytes)));
  }

  /** What is held now: a mark to {@link #keepOnly} from. */
  public long held() {
    return held.get();
  }

  /** Ends a step: of all that it reserved since the mark, only its result lives on. */
  public void keepOnly(long mark, long resultBytes) {
    long surplus = held() - mark - resultBytes;
    if (surplus >= 0) {
      release(surplus);
    } else {
      reserve(-surplus);
    }
  }

  public int[] ints(int length) {
    reserve(4L * length);
    return new int[length];
  }

  public long[] longs(int length) {
    reserve(8L * length);
    return new long[length];
  }

  public int[] resize(int[] array, int length) {
    if (length == array.length) {
      return array;
    }
    reserve(4L * length);
    int[] resized = Arrays.copyOf(array, length);
    release(4L * array.length);
    return resized;
  }

  public long[] resize(long[] array, int length) {
    if (length == array.length) {
      return array;
    }
    reserve(8L * length);
    long[] resized = Arrays.copyOf(array, length);
    release(8L * array.length);
    return resized;
  }

  /** The capacity to grow to, from one that is less than needed. */
  public static int grown(int capacity, long needed) {
    if (needed > MAX_ARRAY) {
      throw new Declined(Code.RESOURCE, "a table or a join has too many rows to hold in memory");
    }
    long generous = capacity < 1 << 20 ? 2L * capacity : capacity + (long) (capacity >> 1);
    return (int) Math.min(MAX_ARRAY, Math.max(Math.max(needed, 16), generous));
  }

  @Override
  public void close() {
    release(held());
  }
}
