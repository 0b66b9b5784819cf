package io.connex.plan;

import java.util.Arrays;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An immutable set of a query's variables, which are numbered from 0. */
public final class VariableSet {
  public static final VariableSet EMPTY = new VariableSet(new long[0]);

  // Not a BitSet, which would have to be cloned for each of the searches' many subset tests.
  // The last word is never zero, so equal sets have equal arrays.
  private final long[] words;

  private VariableSet(long[] words) {
    this.words = words;
  }

  public static VariableSet of(int... variables) {
    int largest = 0;
    for (int variable : variables) {
      if (variable < 0) {
        throw new IllegalArgumentException("Negative variable: " + variable);
      }
      largest = Math.max(largest, variable);
    }
    long[] words = new long[largest / Long.SIZE + 1];
    for (int variable : variables) {
      words[variable / Long.SIZE] |= 1L << variable;
    }
    return trimmed(words);
  }

  public static VariableSet unionOf(Collection<VariableSet> sets) {
    VariableSet union = EMPTY;
    for (VariableSet set : sets) {
      union = union.union(set);
    }
    return union;
  }

  private static VariableSet trimmed(long[] words) {
    int length = words.length;
    while (length > 0 && words[length - 1] == 0) {
      length--;
    }
    if (length == 0) {
      return EMPTY;
    }
    return new VariableSet(length == words.length ? words : Arrays.copyOf(words, length));
  }

  public VariableSet union(VariableSet other) {
    long[] result = new long[Math.max(words.length, other.words.length)];
    for (int i = 0; i < result.length; i++) {
      result[i] = word(i) | other.word(i);
    }
    return trimmed(result);
  }

  public VariableSet intersect(VariableSet other) {
    long[] result = new long[Math.min(words.length, other.words.length)];
    for (int i = 0; i < result.length; i++) {
      result[i] = words[i] & other.words[i];
    }
    return trimmed(result);
  }

  public VariableSet minus(VariableSet other) {
    long[] result = new long[words.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = words[i] & ~other.word(i);
    }
    return trimmed(result);
  }

  public VariableSet with(int variable) {
    return union(of(variable));
  }

  public VariableSet without(int variable) {
    return minus(of(variable));
  }

  public boolean contains(int variable) {
    return variable >= 0 && (word(variable / Long.SIZE) & (1L << variable)) != 0;
  }

  public boolean containsAll(VariableSet other) {
    for (int i = 0; i < other.words.length; i++) {
      if ((other.words[i] & ~word(i)) != 0) {
        return false;
      }
    }
    return true;
  }

  public boolean intersects(VariableSet other) {
    return sharedWith(other) > 0;
  }

  /** The size of the intersection. */
  int sharedWith(VariableSet other) {
    int shared = 0;
    for (int i = 0; i < words.length; i++) {
      shared += Long.bitCount(words[i] & other.word(i));
    }
    return shared;
  }

  public boolean isEmpty() {
    return words.length == 0;
  }

  public int size() {
    return sharedWith(this);
  }

  /** The smallest variable of a set that is not empty. */
  int first() {
    int i = 0;
    while (words[i] == 0) {
      i++;
    }
    return i * Long.SIZE + Long.numberOfTrailingZeros(words[i]);
  }

  /** The length of an array that these variables can index. */
  int limit() {
    int last = words.length - 1;
    return last < 0 ? 0 : words.length * Long.SIZE - Long.numberOfLeadingZeros(words[last]);
  }

  /** The variables in ascending order. */
  public IntStream stream() {
    return Arrays.stream(toArray());
  }

  /** The variables in ascending order. */
  public int[] toArray() {
    int[] variables = new int[size()];
    int count = 0;
    for (int i = 0; i < words.length; i++) {
      for (long rest = words[i]; rest != 0; rest &= rest - 1) {
        variables[count++] = i * Long.SIZE + Long.numberOfTrailingZeros(rest);
      }
    }
    return variables;
  }

  private long word(int index) {
    return index < words.length ? words[index] : 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof VariableSet set && Arrays.equals(words, set.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }

  @Override
  public String toString() {
    return stream().mapToObj(Integer::toString).collect(Collectors.joining(", ", "{", "}"));
  }
}
