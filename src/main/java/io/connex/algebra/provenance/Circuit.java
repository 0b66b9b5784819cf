package io.connex.algebra.provenance;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A provenance polynomial that is never multiplied out. Its gates are shared as the engine's
 * messages are, so its size follows the tables and not the join. A sum of many terms is a long
 * chain, which is why nothing here recurses along one.
 *
 * @param <F> a fact
 */
public abstract sealed class Circuit<F> {
  private static final class One<F> extends Circuit<F> {}

  private static final class Leaf<F> extends Circuit<F> {
    final F fact;

    Leaf(F fact) {
      this.fact = fact;
    }
  }

  private static final class Gate<F> extends Circuit<F> {
    final boolean isSum;
    final Circuit<F> left;
    final Circuit<F> right;

    Gate(boolean isSum, Circuit<F> left, Circuit<F> right) {
      this.isSum = isSum;
      this.left = left;
      this.right = right;
    }

    /** Visits what this gate, and all of its kind right below it, add or multiply. */
    void forEachOperand(Consumer<Circuit<F>> visitor) {
      Deque<Circuit<F>> pending = new ArrayDeque<>(List.of(this));
      while (!pending.isEmpty()) {
        Circuit<F> next = pending.pop();
        if (next instanceof Gate<F> gate && gate.isSum == isSum) {
          pending.push(gate.left);
          pending.push(gate.right);
        } else {
          visitor.accept(next);
        }
      }
    }
  }

  private Circuit() {}

  public static <F> Circuit<F> one() {
    return new One<>();
  }

  public static <F> Circuit<F> of(F fact) {
    return new Leaf<>(fact);
  }

  public Circuit<F> plus(Circuit<F> other) {
    return new Gate<>(true, this, other);
  }

  public Circuit<F> times(Circuit<F> other) {
    return this instanceof One
        ? other
        : other instanceof One ? this : new Gate<>(false, this, other);
  }

  /** Why provenance: each fact that takes part. Throws {@link Declined} beyond a limit. */
  public Set<F> facts(int limit) {
    Set<F> facts = new LinkedHashSet<>();
    Set<Circuit<F>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Circuit<F>> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Circuit<F> next = pending.pop();
      if (next instanceof Gate<F> gate && seen.add(gate)) {
        pending.push(gate.right);
        pending.push(gate.left);
      } else if (next instanceof Leaf<F> leaf && facts.add(leaf.fact) && facts.size() > limit) {
        throw new Declined(
            Code.RESOURCE, "the provenance is too large", "over " + limit + " rows contribute");
      }
    }
    return facts;
  }

  /** The polynomial's value in a semiring, with each gate computed once. */
  public <K> K evaluate(
      Function<? super F, ? extends K> annotation,
      K one,
      BinaryOperator<K> plus,
      BinaryOperator<K> times) {
    IdentityHashMap<Circuit<F>, K> values = new IdentityHashMap<>();
    Deque<Circuit<F>> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Circuit<F> next = pending.element();
      if (values.containsKey(next)) {
        pending.pop();
      } else if (next instanceof Gate<F> gate) {
        K left = values.get(gate.left);
        K right = values.get(gate.right);
        if (left == null || right == null) {
          pending.push(left == null ? gate.left : gate.right);
        } else {
          values.put(gate, (gate.isSum ? plus : times).apply(left, right));
        }
      } else {
        K value = next instanceof Leaf<F> leaf ? annotation.apply(leaf.fact) : one;
        values.put(next, Objects.requireNonNull(value, "an annotation is null"));
      }
    }
    return Objects.requireNonNull(values.get(this));
  }

  /** The facts of each term, multiplied out. Throws {@link Declined} beyond a number of terms. */
  public List<List<F>> terms(int limit) {
    if (evaluate(fact -> 1.0, 1.0, Double::sum, (a, b) -> a * b) > limit) {
      throw new Declined(
          Code.RESOURCE, "the provenance is too large", "over " + limit + " joined rows");
    }
    return expand(this);
  }

  private static <F> List<List<F>> expand(Circuit<F> circuit) {
    if (!(circuit instanceof Gate<F> gate)) {
      return List.of(circuit instanceof Leaf<F> leaf ? List.of(leaf.fact) : List.of());
    }
    List<List<List<F>>> operands = new ArrayList<>();
    gate.forEachOperand(operand -> operands.add(expand(operand)));
    return gate.isSum
        ? operands.stream().flatMap(List::stream).toList()
        : operands.stream().reduce(Circuit::multiply).orElseThrow();
  }

  private static <F> List<List<F>> multiply(List<List<F>> left, List<List<F>> right) {
    return left.stream()
        .flatMap(a -> right.stream().map(b -> Stream.concat(a.stream(), b.stream()).toList()))
        .toList();
  }

  /**
   * The factorised form, such as {@code a * (b + c)}, with operands in the order of their text.
   * Throws {@link Declined} if it has more characters than the limit.
   */
  public String print(Function<? super F, String> name, int limit) {
    return print(name, new Notation() {}, limit);
  }

  /** The same in another notation. */
  public String print(Function<? super F, String> name, Notation notation, int limit) {
    return new Printer<F>(name, notation, limit).print(this, false);
  }

  /** How sums and products are written; by default, as in arithmetic. */
  public interface Notation {
    default String sign(boolean isSum) {
      return isSum ? " + " : " * ";
    }

    default String enclose(String operands, boolean isSum, boolean isFactor) {
      return isFactor ? "(" + operands + ")" : operands;
    }
  }

  private static final class Printer<F> {
    private final Function<? super F, String> name;
    private final Notation notation;
    private final int limit;
    private long length;

    Printer(Function<? super F, String> name, Notation notation, int limit) {
      this.name = name;
      this.notation = notation;
      this.limit = limit;
    }

    String print(Circuit<F> circuit, boolean isFactor) {
      if (!(circuit instanceof Gate<F> top)) {
        return counted(circuit instanceof Leaf<F> leaf ? name.apply(leaf.fact) : "1");
      }
      String sign = notation.sign(top.isSum);
      List<String> operands = new ArrayList<>();
      top.forEachOperand(
          operand -> {
            counted(operands.isEmpty() ? "" : sign);
            operands.add(print(operand, !top.isSum));
          });
      operands.sort(Printer::plainFirst);
      counted(notation.enclose("", top.isSum, isFactor));
      return notation.enclose(String.join(sign, operands), top.isSum, isFactor);
    }

    private static int plainFirst(String left, String right) {
      int brackets = Boolean.compare(left.startsWith("("), right.startsWith("("));
      return brackets != 0 ? brackets : left.compareTo(right);
    }

    private String counted(String text) {
      length += text.length();
      if (length > limit) {
        throw new Declined(
            Code.RESOURCE, "the provenance is too large", "over " + limit + " characters");
      }
      return text;
    }
  }
}
