package io.connex.algebra.provenance;

import io.connex.algebra.Erasure;
import io.connex.algebra.Numbers;
import io.connex.algebra.Product;
import io.connex.algebra.Sum;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The witness semiring. A value is a multiset of facts, held as a sorted list: ⊗ merges two, and ⊕
 * keeps the first in an order that merging preserves. So the result depends on the facts alone, and
 * not on the plan or the order of rows.
 *
 * @param <F> a fact
 */
public final class Witnesses<F> {
  /** A witness with the value of an expression on its joined row. */
  public record Weighted<F>(Number weight, List<F> facts) {}

  private final Comparator<? super F> order;

  /** Takes a total order of the facts. */
  public Witnesses(Comparator<? super F> order) {
    this.order = order;
  }

  /** The ⊗ on lists of facts. A row is annotated with the list of itself. */
  public Product.Custom product() {
    return new Product.Custom("∪", List.of(), Erasure.<List<F>>of(this::merge));
  }

  /** The ⊕ on lists of facts. */
  public Sum.Custom sum() {
    return new Sum.Custom("witness", Erasure.<List<F>>of(this::first));
  }

  /** The ⊗ on {@link Weighted} witnesses, which adds the weights. */
  public Product.Custom weightedProduct() {
    return new Product.Custom(
        "(+, ∪)",
        new Weighted<F>(BigDecimal.ZERO, List.of()),
        Erasure.<Weighted<F>>of(
            (a, b) ->
                new Weighted<>(Numbers.add(a.weight(), b.weight()), merge(a.facts(), b.facts()))));
  }

  /** The ⊕ on {@link Weighted} witnesses, which keeps the one at the MAX or the MIN. */
  public Sum.Custom weightedSum(Sum ofWeights) {
    return new Sum.Custom(
        "(" + ofWeights + ", witness)",
        Erasure.<Weighted<F>>of((a, b) -> extreme(a, b, ofWeights)));
  }

  private Weighted<F> extreme(Weighted<F> a, Weighted<F> b, Sum ofWeights) {
    int lead =
        switch (ofWeights.numeric()) {
          case MAX -> Numbers.compare(a.weight(), b.weight());
          case MIN -> Numbers.compare(b.weight(), a.weight());
          case PLUS -> throw new IllegalArgumentException("no one row is the witness of a sum");
        };
    return lead > 0 || (lead == 0 && compare(a.facts(), b.facts()) <= 0) ? a : b;
  }

  /** The union of two multisets. */
  public List<F> merge(List<F> left, List<F> right) {
    List<F> all = new ArrayList<>(left.size() + right.size());
    int taken = 0;
    for (int i = 0; i < left.size(); i++) {
      while (taken < right.size() && order.compare(right.get(taken), left.get(i)) < 0) {
        all.add(right.get(taken++));
      }
      all.add(left.get(i));
    }
    while (taken < right.size()) {
      all.add(right.get(taken++));
    }
    return Collections.unmodifiableList(all);
  }

  /** The smaller of two multisets, or of equally large ones the lexicographically first. */
  public List<F> first(List<F> left, List<F> right) {
    return compare(left, right) <= 0 ? left : right;
  }

  /** Size must count first: {1} precedes {1, 2} lexicographically, but {1, 3} follows {1, 2, 3}. */
  public int compare(List<F> left, List<F> right) {
    int difference = left.size() - right.size();
    for (int i = 0; difference == 0 && i < left.size(); i++) {
      difference = order.compare(left.get(i), right.get(i));
    }
    return difference;
  }
}
