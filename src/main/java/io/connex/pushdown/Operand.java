package io.connex.pushdown;

import io.connex.algebra.Variable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An annotated relation: an atom, or what a bag hands to its parent. Its columns are its variables
 * and the {@link Annotation}s of the measures. A measure without one has the unit.
 *
 * @param key variables that together differ for every row, or null if rows may repeat
 * @param padding what stands in for the rows that it lacks, if it is the optional side of a join
 */
record Operand(
    String name,
    WithTable table,
    Set<Variable> variables,
    @Nullable Set<Variable> key,
    @Nullable Padding padding) {
  /**
   * One more row for each value of some variables that the table does not have.
   *
   * @param row the other columns of every such row
   * @param wanted gives all the values that matter, for a join in which nothing else does
   */
  record Padding(Set<Variable> keys, RowQuery row, Supplier<Operand> wanted) {}

  static Set<Variable> variablesOf(List<Operand> operands) {
    Set<Variable> variables = new LinkedHashSet<>();
    operands.forEach(operand -> variables.addAll(operand.variables()));
    return variables;
  }

  /** Whether some variables differ for every row of the operands' join. */
  static boolean isKeyOf(Collection<Variable> some, List<Operand> operands) {
    Set<Variable> determined = new HashSet<>(some);
    List<Operand> open = new ArrayList<>(operands);
    while (open.removeIf(operand -> operand.isDeterminedBy(determined))) {
      operands.stream().filter(o -> !open.contains(o)).forEach(o -> determined.addAll(o.variables));
    }
    return open.isEmpty();
  }

  private boolean isDeterminedBy(Set<Variable> known) {
    return key != null && known.containsAll(key);
  }
}
