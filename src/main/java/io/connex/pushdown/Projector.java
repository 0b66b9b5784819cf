package io.connex.pushdown;

import io.connex.algebra.Distributivity;
import io.connex.algebra.Measure;
import io.connex.algebra.Product;
import io.connex.algebra.Sum;
import io.connex.algebra.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Joins annotated relations and sums them onto some variables: the work of one bag. */
final class Projector {
  private final Script script;
  private final List<Measure> measures;
  private final Map<Measure, Distributivity> laws;

  /** With no measures, it finds distinct values. */
  Projector(Script script, Map<Measure, Distributivity> laws) {
    this.script = script;
    this.measures = List.copyOf(laws.keySet());
    this.laws = laws;
  }

  /** An operand with each of its rows once. Repeats belong to the innermost projection. */
  Operand distinct(Operand operand) {
    return operand.key() == null
        ? project(List.of(operand), List.of(), operand.variables(), 0)
        : operand;
  }

  /**
   * The ⊕ of one level over a join.
   *
   * @param constraints the conditions and the spanning factors that enter here
   * @param kept the variables to keep, as far as the operands have them
   */
  Operand project(
      List<Operand> operands, List<Constraint> constraints, Set<Variable> kept, int level) {
    Set<Variable> onto = Operand.variablesOf(operands);
    onto.retainAll(kept);
    Operand first = operands.get(0);
    Operand.Padding padding =
        operands.size() == 1 && constraints.isEmpty() ? first.padding() : null;
    if (padding != null && onto.containsAll(padding.keys())) {
      return projectPadded(first, padding, onto, level);
    }
    JoinWriter join = new JoinWriter(script, operands);
    boolean sums = !Operand.isKeyOf(onto, operands);
    RowQuery rows = rowsOf(join, constraints, onto, sums, level);
    return new Operand(first.name(), tableOf(first.name(), rows, onto, sums), onto, onto, null);
  }

  /** Each added row is a group by itself, so the padding can wait for a bag further up. */
  private Operand projectPadded(
      Operand operand, Operand.Padding padding, Set<Variable> onto, int level) {
    List<Operand> found =
        List.of(
            new Operand(operand.name(), operand.table(), operand.variables(), operand.key(), null));
    boolean sums = !Operand.isKeyOf(onto, found);
    RowQuery rows =
        JoinWriter.optional(rowsOf(new JoinWriter(script, found), List.of(), onto, sums, level));
    Map<Variable, Value> missing = new LinkedHashMap<>(padding.row().columns());
    missing.keySet().retainAll(onto);
    for (Measure measure : measures) {
      Annotation.of(measure, padding.row().columns()).ifPresent(a -> a.addTo(missing, measure));
    }
    RowQuery row = missing.isEmpty() ? RowQuery.UNIT : padding.row().withColumns(missing);
    return new Operand(
        operand.name(),
        tableOf(operand.name(), rows, onto, sums),
        onto,
        onto,
        new Operand.Padding(padding.keys(), row, padding.wanted()));
  }

  private WithTable tableOf(String name, RowQuery rows, Set<Variable> onto, boolean sums) {
    return sums ? script.groups(name + " sum", rows, onto) : script.table(name, rows, Sharing.NONE);
  }

  private RowQuery rowsOf(
      JoinWriter join, List<Constraint> constraints, Set<Variable> onto, boolean sums, int level) {
    RowQuery joined = Constraint.filter(join.rows(), constraints, script);
    Map<Variable, Value> columns = new LinkedHashMap<>();
    onto.forEach(variable -> columns.put(variable, joined.get(variable)));
    for (Measure measure : measures) {
      // The unit needs no column, unless it is to be counted.
      productOf(measure, join, constraints)
          .or(() -> Optional.of(Annotation.ONE).filter(one -> measure.product() == Product.TIMES))
          .map(product -> sums ? sum(measure, product, level) : product)
          .ifPresent(annotation -> annotation.addTo(columns, measure));
    }
    return joined.withColumns(columns);
  }

  /** The ⊗ of all that a joined row has for a measure; empty for the unit. */
  Optional<Annotation> productOf(Measure measure, JoinWriter join, List<Constraint> constraints) {
    List<Annotation> factors = new ArrayList<>();
    join.annotations().forEach(columns -> Annotation.of(measure, columns).ifPresent(factors::add));
    for (Constraint constraint : constraints) {
      if (measure.equals(constraint.measure())) {
        factors.add(new Annotation(constraint.valueIn(join.rows(), script)));
      }
    }
    return factors.isEmpty()
        ? Optional.empty()
        : Optional.of(Annotation.product(measure.product(), factors, script.arithmetic));
  }

  private Annotation sum(Measure measure, Annotation product, int level) {
    Arithmetic arithmetic = script.arithmetic;
    Distributivity law = Objects.requireNonNull(laws.get(measure));
    if (law.ranged() && level == law.levels() - 1) {
      return new Annotation(
          arithmetic.aggregate(Sum.MIN, product.low()),
          arithmetic.aggregate(Sum.MAX, product.high()));
    }
    return new Annotation(arithmetic.aggregate(measure.sums().get(level), product.low()));
  }
}
