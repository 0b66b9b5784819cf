package io.connex.pushdown;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.plan.Bag;
import io.connex.plan.Planner;
import io.connex.plan.QueryShape;
import io.connex.plan.Reducer;
import io.connex.plan.Statistics;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The paper's algorithm as SQL: goes up a project-connex decomposition, with a table for each bag
 * that sums something out. What is left is the outermost witness subtree.
 */
final class TreeWriter {
  /** With more rows than this for each distinct one, it pays to add up repeats before a join. */
  private static final double FEW_REPEATS = 3;

  private final Script script;
  private final AggregateQuery query;
  private final List<Variable> variables;
  private final List<Operand> atoms;
  private final List<Constraint> constraints;
  private final Projector projector;
  private final Statistics statistics;
  private final List<Operand> outermostOperands = new ArrayList<>();
  private final List<Constraint> outermostConstraints = new ArrayList<>();

  TreeWriter(
      Script script,
      AggregateQuery query,
      List<Operand> atoms,
      List<Constraint> constraints,
      Projector projector,
      Statistics statistics) {
    this.script = script;
    this.query = query;
    this.variables = query.variables();
    this.atoms = atoms;
    this.constraints = constraints;
    this.projector = projector;
    this.statistics = statistics;
    collect(Planner.plan(QueryShape.of(query), statistics).root());
  }

  /** None has repeated rows, and all their variables are outputs. */
  List<Operand> outermostOperands() {
    return outermostOperands;
  }

  List<Constraint> outermostConstraints() {
    return outermostConstraints;
  }

  private void collect(Bag bag) {
    bag.atoms().forEach(atom -> outermostOperands.add(projector.distinct(atoms.get(atom))));
    outermostConstraints.addAll(constraintsOf(bag));
    for (Bag child : bag.children()) {
      if (child.level() == query.projections().size()) {
        collect(child);
      } else {
        outermostOperands.addAll(handUp(child, variablesIn(bag.variables())));
      }
    }
  }

  /** What a bag gives its parent: its sum, and apart from that whatever it sums nothing of. */
  private List<Operand> handUp(Bag bag, Set<Variable> kept) {
    List<Operand> operands = new ArrayList<>();
    bag.atoms().forEach(atom -> operands.add(atoms.get(atom)));
    bag.children().forEach(child -> operands.addAll(handUp(child, variablesIn(bag.variables()))));
    List<Constraint> own = constraintsOf(bag);
    boolean wide = bag.cover().size() > 1;
    List<Operand> handed = new ArrayList<>();
    List<Operand> summed = new ArrayList<>();
    for (Operand operand : operands) {
      // After the sum there are fewer rows to look up. In a wide bag, an early filter saves more.
      boolean waits = !wide && own.isEmpty() && kept.containsAll(operand.variables());
      (waits ? handed : summed).add(waits ? projector.distinct(operand) : operand);
    }
    if (!summed.isEmpty() || !own.isEmpty()) {
      Set<Variable> used = Operand.variablesOf(summed);
      own.forEach(constraint -> used.addAll(constraint.scalar().variables()));
      List<Operand> inputs = withoutRepeats(summed, bag, used);
      bag.reducers().forEach(reducer -> inputs.add(valuesOf(reducer)));
      addCover(bag, inputs, used);
      handed.add(projector.project(inputs, own, kept, bag.level()));
    }
    return handed;
  }

  /**
   * Only the innermost projection can take an atom as it is stored. If repeats of two atoms met,
   * they would multiply, so that is left to cyclic joins, which need the database's indexes.
   */
  private List<Operand> withoutRepeats(List<Operand> operands, Bag bag, Set<Variable> used) {
    List<Operand> inputs = new ArrayList<>();
    boolean cyclic =
        bag.cover().size() > 1
            && operands.stream().filter(o -> o.variables().size() > 1).count() > 2;
    boolean streamsOne = false;
    for (Operand operand : operands) {
      boolean stored = operand.key() == null && bag.level() == 0;
      boolean streams =
          cyclic
              ? operand.variables().size() > 1
              : !streamsOne && operand.variables().containsAll(used);
      if (stored && (operands.size() == 1 || (streams && hasFewRepeats(operand)))) {
        streamsOne = true;
        inputs.add(0, operand);
      } else {
        inputs.add(projector.distinct(operand));
      }
    }
    return inputs;
  }

  private boolean hasFewRepeats(Operand operand) {
    int atom = atoms.indexOf(operand);
    double combinations = 1;
    for (Variable variable : operand.variables()) {
      combinations *= statistics.distinct(atom, variables.indexOf(variable));
    }
    return statistics.rows(atom) <= FEW_REPEATS * combinations;
  }

  /** An atom that is assigned elsewhere bounds this bag too, but here it only filters. */
  private void addCover(Bag bag, List<Operand> inputs, Set<Variable> used) {
    List<Integer> below = bag.subtree().stream().flatMap(some -> some.atoms().stream()).toList();
    for (int atom = 0; atom < atoms.size(); atom++) {
      Set<Variable> shared = new LinkedHashSet<>(atoms.get(atom).variables());
      shared.retainAll(used);
      boolean bounds =
          (shared.size() > 1 || (bag.cover().contains(atom) && !shared.isEmpty()))
              && inputs.stream().noneMatch(input -> input.variables().containsAll(shared));
      if (bounds && !below.contains(atom)) {
        inputs.add(valuesOf(List.of(atoms.get(atom)), shared));
      }
    }
  }

  private Operand valuesOf(Reducer reducer) {
    Reducer.Step first = reducer.steps().get(0);
    Operand reached = valuesOf(List.of(atoms.get(first.atom())), variablesIn(first.kept()));
    for (Reducer.Step step : reducer.steps().subList(1, reducer.steps().size())) {
      Set<Variable> kept = variablesIn(step.kept());
      Set<Variable> needed = new LinkedHashSet<>(kept);
      needed.addAll(reached.variables());
      reached = valuesOf(List.of(reached, valuesOf(List.of(atoms.get(step.atom())), needed)), kept);
    }
    return reached;
  }

  /** The distinct values that a join has for some variables, without annotations. */
  private Operand valuesOf(List<Operand> operands, Set<Variable> kept) {
    return new Projector(script, Map.of()).project(operands, List.of(), kept, 0);
  }

  private List<Constraint> constraintsOf(Bag bag) {
    List<Scalar> all = query.constraints();
    List<Constraint> own = new ArrayList<>();
    for (int position : bag.constraints()) {
      boolean isCondition = position < query.conditions().size();
      constraints.stream()
          .filter(c -> c.scalar().equals(all.get(position)) && isCondition == (c.measure() == null))
          .forEach(own::add);
    }
    return own;
  }

  private Set<Variable> variablesIn(VariableSet set) {
    return new LinkedHashSet<>(set.stream().mapToObj(variables::get).toList());
  }
}
