package io.connex.engine.vector;

import org.jspecify.annotations.Nullable;

/** Operations on arrays of row positions. */
public final class IntArrays {
  /** Small enough for a batch's arrays to stay in the processor's cache. */
  public static final int BATCH = 2048;

  private IntArrays() {}

  public static int[] gather(int[] values, int[] positions, int count) {
    if (values.length == 0) {
      return values;
    }
    int[] picked = new int[count];
    for (int i = 0; i < count; i++) {
      picked[i] = values[positions[i]];
    }
    return picked;
  }

  /** Fills an array with the objects at some positions. A negative position leaves null. */
  static <T> @Nullable T[] gather(@Nullable T[] values, int[] positions, @Nullable T[] picked) {
    for (int i = 0; i < picked.length; i++) {
      picked[i] = positions[i] < 0 ? null : values[positions[i]];
    }
    return picked;
  }

  /** The numbers from one up to another. */
  public static int[] sequence(int from, int to) {
    int[] numbers = new int[to - from];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = from + i;
    }
    return numbers;
  }
}
