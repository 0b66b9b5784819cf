package io.connex.engine.join;

import io.connex.algebra.Scalar;
import io.connex.engine.memory.Workers;
import io.connex.engine.memory.Workspace;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * A worst-case optimal join for a cyclic bag. It binds one variable at a time, to the values that
 * all inputs with that variable have, so a triangle never costs the paths of length two inside it.
 */
public final class GenericJoin implements BagJoin {
  private static final int MORSELS = 256;

  final int[] order;
  final List<Trie> tries = new ArrayList<>();
  final VariableSet wanted;
  final List<Scalar> conditions;
  final Encoding encoding;

  private final List<AnnotatedRelation> inputs = new ArrayList<>();
  private final double work;

  /**
   * Prepares a join whose tuples will have the wanted variables.
   *
   * @param deduplicate sums up the repeated tuples of an input that turns out to have some
   */
  public GenericJoin(
      List<AnnotatedRelation> given,
      List<Scalar> conditions,
      VariableSet wanted,
      UnaryOperator<AnnotatedRelation> deduplicate,
      Encoding encoding,
      Workspace workspace) {
    this.conditions = conditions;
    this.encoding = encoding;
    this.wanted = wanted.union(encoding.variablesOf(conditions));
    VariableOrder chosen =
        new VariableOrder(given, AnnotatedRelation.variablesOf(given), this.wanted);
    order = chosen.best;
    work = chosen.work;
    Map<List<Object>, Trie> shared = new HashMap<>();
    for (AnnotatedRelation input : given) {
      Trie trie = shared.computeIfAbsent(identity(input), same -> trieOf(input, workspace));
      AnnotatedRelation distinct =
          trie.hasDuplicates ? deduplicate.apply(input) : input.asDistinct();
      inputs.add(distinct);
      tries.add(trie.hasDuplicates ? trieOf(distinct, workspace) : trie);
    }
  }

  /** Whether the inputs have no join tree, and none has every variable or no variable. */
  public static boolean suits(List<AnnotatedRelation> inputs) {
    VariableSet all = AnnotatedRelation.variablesOf(inputs);
    return inputs.stream().noneMatch(i -> i.variables.isEmpty() || i.variables.equals(all))
        && isCyclic(inputs);
  }

  private static boolean isCyclic(List<AnnotatedRelation> inputs) {
    List<VariableSet> edges =
        new ArrayList<>(inputs.stream().map(input -> input.variables).toList());
    for (int tried = 0; tried < edges.size() && edges.size() > 2; tried++) {
      VariableSet edge = edges.remove(0);
      VariableSet shared = edge.intersect(VariableSet.unionOf(edges));
      if (edges.stream().anyMatch(other -> other.containsAll(shared))) {
        tried = -1;
      } else {
        edges.add(edge);
      }
    }
    return edges.size() > 2;
  }

  /** The children of each first value are then visited once, so marking them beats sorting them. */
  static boolean needsOneSort(AnnotatedRelation input, int firstVariable) {
    return input.distinct && input.variables.size() == 2 && input.variables.contains(firstVariable);
  }

  /** Whether nothing depends on a variable's values but how many there are. */
  static boolean canCount(List<AnnotatedRelation> inputs, int variable, VariableSet wanted) {
    return !wanted.contains(variable)
        && inputs.stream().noneMatch(i -> i.variables.contains(variable) && i.isAnnotated());
  }

  /** The variables of an input, in the order of the join. */
  int[] levelsOf(AnnotatedRelation input) {
    return Arrays.stream(order).filter(input.variables::contains).toArray();
  }

  /** The atoms of a self-join have the very same codes, and so the same tries. */
  private List<Object> identity(AnnotatedRelation input) {
    List<Object> parts = new ArrayList<>(Arrays.asList((Object[]) input.codes(levelsOf(input))));
    parts.add(needsOneSort(input, order[0]));
    return parts;
  }

  private Trie trieOf(AnnotatedRelation input, Workspace workspace) {
    int[] levels = levelsOf(input);
    boolean fully = !needsOneSort(input, order[0]);
    return input.index(
        fully ? "trie" : "half-sorted trie",
        levels,
        Trie.class,
        () -> new Trie(input.codes(levels), encoding.sizes(levels), input.size, fully, workspace),
        Trie::bytes);
  }

  @Override
  public List<AnnotatedRelation> inputs() {
    return inputs;
  }

  @Override
  public int morselCount() {
    return work < Workers.LEAST_WORK ? 1 : MORSELS;
  }

  @Override
  public double work() {
    return work;
  }

  @Override
  public int clusteredBy() {
    return order[0];
  }

  @Override
  public Runner newRunner(Workspace workspace) {
    return new TrieWalk(this, workspace);
  }
}
