package io.connex.engine;

import org.jspecify.annotations.Nullable;

/** A batch of partly joined tuples: the code of each variable, and the row of each input. */
final class TupleBatch {
  /** Small enough for a batch's arrays to stay in the processor's cache. */
  static final int BATCH = 2048;

  final int count;

  /** By variable; empty where the variable is not bound yet, or no longer needed. */
  final int[][] codes;

  /** By input; empty where the input is not joined yet, or has no annotation. */
  final int[][] rows;

  /** How many joined tuples each one stands for; empty if that is one. */
  int[] weights = {};

  TupleBatch(int count, int variableCount, int inputCount) {
    this.count = count;
    this.codes = AnnotatedRelation.noCodes(variableCount);
    this.rows = AnnotatedRelation.noCodes(inputCount);
  }

  int[][] codes(int[] variables) {
    return select(codes, variables);
  }

  static int[][] select(int[][] columns, int[] variables) {
    int[][] selected = new int[variables.length][];
    for (int i = 0; i < selected.length; i++) {
      selected[i] = columns[variables[i]];
    }
    return selected;
  }

  /** The tuples at these positions, with only the given variables. */
  TupleBatch pick(int[] positions, int picked, int[] variables) {
    TupleBatch result = new TupleBatch(picked, codes.length, rows.length);
    for (int variable : variables) {
      result.codes[variable] = gather(codes[variable], positions, picked);
    }
    for (int input = 0; input < rows.length; input++) {
      result.rows[input] = gather(rows[input], positions, picked);
    }
    result.weights = gather(weights, positions, picked);
    return result;
  }

  static int[] gather(int[] values, int[] positions, int count) {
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
  static int[] sequence(int from, int to) {
    int[] numbers = new int[to - from];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = from + i;
    }
    return numbers;
  }
}
