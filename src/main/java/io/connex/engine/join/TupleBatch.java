package io.connex.engine.join;

import io.connex.engine.vector.IntArrays;

/** A batch of partly joined tuples: the code of each variable, and the row of each input. */
public final class TupleBatch {
  public final int count;

  /** By variable; empty where the variable is not bound yet, or no longer needed. */
  public final int[][] codes;

  /** By input; empty where the input is not joined yet, or has no annotation. */
  public final int[][] rows;

  /** How many joined tuples each one stands for; empty if that is one. */
  public int[] weights = {};

  public TupleBatch(int count, int variableCount, int inputCount) {
    this.count = count;
    this.codes = AnnotatedRelation.noCodes(variableCount);
    this.rows = AnnotatedRelation.noCodes(inputCount);
  }

  public int[][] codes(int[] variables) {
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
      result.codes[variable] = IntArrays.gather(codes[variable], positions, picked);
    }
    for (int input = 0; input < rows.length; input++) {
      result.rows[input] = IntArrays.gather(rows[input], positions, picked);
    }
    result.weights = IntArrays.gather(weights, positions, picked);
    return result;
  }
}
