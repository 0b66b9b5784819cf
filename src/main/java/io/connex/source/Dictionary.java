package io.connex.source;

import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.FixedColumn;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Numbers byte strings from 0, so that text costs an {@code int} a row and is decoded only for
 * output.
 */
public final class Dictionary {
  private final Workspace workspace;
  private byte[] bytes = new byte[0];

  /** Entry {@code i} ends at {@code ends[i]}, where the next one begins. */
  private int[] ends = {};

  private int[] hashes = {};

  /** Each slot holds an id plus one, or 0 while it is free. */
  private int[] slots = new int[64];

  private int size;
  private int longest;

  public Dictionary(Workspace workspace) {
    this.workspace = workspace;
  }

  public synchronized int size() {
    return size;
  }

  /** The length of the longest entry. */
  public synchronized int longest() {
    return longest;
  }

  public synchronized int idOf(byte[] source, int from, int to) {
    int hash = 0;
    for (int i = from; i < to; i++) {
      hash = (hash + source[i]) * 0x9E3779B1;
    }
    hash ^= hash >>> 15;
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (; slots[slot] != 0; slot = (slot + 1) & mask) {
      int id = slots[slot] - 1;
      if (hashes[id] == hash && Arrays.equals(bytes, start(id), ends[id], source, from, to)) {
        return id;
      }
    }
    append(source, from, to, hash);
    slots[slot] = size;
    if (size > slots.length >> 1) {
      rehash();
    }
    return size - 1;
  }

  public synchronized byte[] entry(int id) {
    return Arrays.copyOfRange(bytes, start(id), ends[id]);
  }

  public synchronized int length(int id) {
    return ends[id] - start(id);
  }

  public synchronized void copy(int id, byte[] target, int at) {
    System.arraycopy(bytes, start(id), target, at, length(id));
  }

  /** The distinct ids in some columns, in ascending order. */
  public static int[] idsIn(List<Column> columns) {
    BitSet used = new BitSet();
    for (Column column : columns) {
      for (int row = 0; row < column.size(); row++) {
        if (!column.isNull(row)) {
          used.set((int) ((FixedColumn) column).unscaled(row));
        }
      }
    }
    return used.stream().toArray();
  }

  private int start(int id) {
    return id == 0 ? 0 : ends[id - 1];
  }

  private void append(byte[] source, int from, int to, int hash) {
    if (size == ends.length) {
      ends = workspace.resize(ends, Workspace.grown(size, size + 1L));
      hashes = workspace.resize(hashes, ends.length);
    }
    int start = start(size);
    if (bytes.length - start < to - from) {
      int old = bytes.length;
      int capacity = Workspace.grown(old, (long) start + to - from);
      workspace.reserve(capacity);
      bytes = Arrays.copyOf(bytes, capacity);
      workspace.release(old);
    }
    System.arraycopy(source, from, bytes, start, to - from);
    longest = Math.max(longest, to - from);
    hashes[size] = hash;
    ends[size++] = start + to - from;
  }

  private void rehash() {
    int length = slots.length;
    slots = workspace.ints(Workspace.grown(0, 2L * length));
    workspace.release(4L * length);
    int mask = slots.length - 1;
    for (int id = 0; id < size; id++) {
      int slot = hashes[id] & mask;
      while (slots[slot] != 0) {
        slot = (slot + 1) & mask;
      }
      slots[slot] = id + 1;
    }
  }
}
