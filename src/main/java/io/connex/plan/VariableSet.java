package io.connex.plan;

import java.util.BitSet;
import java.util.stream.IntStream;

/** An immutable set of a query's variables, which are numbered from 0. */
public final class VariableSet {
  public static final VariableSet EMPTY = new VariableSet(new BitSet());

  private final BitSet bits;

  private VariableSet(BitSet bits) {
    this.bits = bits;
  }

  public static VariableSet of(int... variables) {
    BitSet bits = new BitSet();
    for (int variable : variables) {
      bits.set(variable);
    }
    return new VariableSet(bits);
  }

  public VariableSet union(VariableSet other) {
    BitSet result = (BitSet) bits.clone();
    result.or(other.bits);
    return new VariableSet(result);
  }

  public VariableSet intersect(VariableSet other) {
    BitSet result = (BitSet) bits.clone();
    result.and(other.bits);
    return new VariableSet(result);
  }

  public VariableSet minus(VariableSet other) {
    BitSet result = (BitSet) bits.clone();
    result.andNot(other.bits);
    return new VariableSet(result);
  }

  public boolean contains(int variable) {
    return bits.get(variable);
  }

  public boolean containsAll(VariableSet other) {
    return other.minus(this).isEmpty();
  }

  public boolean isEmpty() {
    return bits.isEmpty();
  }

  public int size() {
    return bits.cardinality();
  }

  /** The variables in ascending order. */
  public IntStream stream() {
    return bits.stream();
  }

  /** The variables in ascending order. */
  public int[] toArray() {
    return bits.stream().toArray();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof VariableSet set && bits.equals(set.bits);
  }

  @Override
  public int hashCode() {
    return bits.hashCode();
  }

  @Override
  public String toString() {
    return bits.toString();
  }
}
