package io.connex.engine.index;

import io.connex.engine.memory.Workspace;

/** Numbers {@code long} keys from 0 in order of arrival, by open addressing. */
final class LongIndex {
  private final Workspace workspace;
  private long[] keys = {};

  /** Each slot holds an id plus one, or 0 while it is free. */
  private int[] slots;

  private int shift;
  private int size;

  LongIndex(Workspace workspace) {
    this.workspace = workspace;
    slots = workspace.ints(64);
    shift = 64 - 6;
  }

  int size() {
    return size;
  }

  long key(int id) {
    return keys[id];
  }

  /** The key's id, or -1. */
  int find(long key) {
    return slots[slotOf(key)] - 1;
  }

  int insert(long key) {
    int slot = slotOf(key);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size == keys.length) {
      keys = workspace.resize(keys, Workspace.grown(size, size + 1L));
    }
    keys[size] = key;
    slots[slot] = ++size;
    if (size > slots.length >> 1) {
      rehash();
    }
    return size - 1;
  }

  long bytes() {
    return 8L * keys.length + 4L * slots.length;
  }

  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = home(key);
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private int home(long key) {
    return (int) (((key ^ (key >>> 32)) * 0x9E3779B97F4A7C15L) >>> shift);
  }

  private void rehash() {
    workspace.checkpoint();
    int length = slots.length;
    slots = workspace.ints(Workspace.grown(0, 2L * length));
    workspace.release(4L * length);
    shift--;
    int mask = slots.length - 1;
    for (int id = 0; id < size; id++) {
      int slot = home(keys[id]);
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = id + 1;
    }
  }
}
