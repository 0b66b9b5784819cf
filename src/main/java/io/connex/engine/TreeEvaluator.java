package io.connex.engine;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.engine.join.AnnotatedRelation;
import io.connex.engine.join.BagJoin;
import io.connex.engine.join.Encoding;
import io.connex.engine.join.GenericJoin;
import io.connex.engine.join.MeasureStep;
import io.connex.engine.join.RangeJoin;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnTable;
import io.connex.plan.Bag;
import io.connex.plan.Reducer;
import io.connex.plan.TreeDecomposition;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The paper's algorithm. Going up a project-connex decomposition, each bag joins what is below it
 * and sums, with its own level's ⊕, onto the variables that it shares with its parent. What then
 * remains is the outermost witness subtree, whose join is the answer.
 */
final class TreeEvaluator {
  // Conditions are tabulated if that saves this factor of their tests, and the table stays small.
  private static final double LEAST_SAVING = 4;
  private static final double MOST_TABULATED_PAIRS = 1 << 20;

  private final AggregateQuery query;
  private final List<AnnotatedRelation> facts;
  private final Set<Measure> ranged;
  private final Encoding encoding;
  private final Workspace workspace;
  private final List<Scalar> constraints;
  private final int outermost;

  TreeEvaluator(
      AggregateQuery query,
      List<AnnotatedRelation> facts,
      Set<Measure> ranged,
      Encoding encoding,
      Workspace workspace) {
    this.query = query;
    this.facts = facts;
    this.ranged = ranged;
    this.encoding = encoding;
    this.workspace = workspace;
    this.constraints = query.constraints();
    this.outermost = query.projections().size();
  }

  OutputBags reduce(
      TreeDecomposition decomposition, Function<AnnotatedRelation, ColumnTable> decoder) {
    List<AnnotatedRelation> bags = reduceWitnessSubtree(decomposition.root());
    JoinAggregate all = projection(AnnotatedRelation.variablesOf(bags), outermost, List.of());
    return new OutputBags(bags, all, encoding, query.outputs(), decoder);
  }

  /** The relations of this bag and of those below it in the outermost witness subtree. */
  private List<AnnotatedRelation> reduceWitnessSubtree(Bag bag) {
    List<AnnotatedRelation> below = new ArrayList<>();
    List<AnnotatedRelation> partners = new ArrayList<>();
    for (Bag child : bag.children()) {
      if (child.level() == outermost) {
        List<AnnotatedRelation> reduced = reduceWitnessSubtree(child);
        below.addAll(reduced);
        partners.add(keysOf(reduced.get(0), bag.variables()));
      }
    }
    below.add(0, message(bag, partners, bag.variables()));
    return below;
  }

  /** What a bag is to compute, once all below it is known. */
  private record Task(
      List<AnnotatedRelation> inputs, List<Scalar> conditions, JoinAggregate projection) {}

  private AnnotatedRelation message(Bag bag, List<AnnotatedRelation> partners, VariableSet onto) {
    long mark = workspace.held();
    Bag wide = childToStream(bag, onto);
    Task task = prepare(bag, partners, onto, wide);
    AnnotatedRelation result = wide == null ? run(task) : stream(wide, bag, task);
    workspace.keepOnly(mark, result.bytes());
    return result;
  }

  private AnnotatedRelation run(Task task) {
    JoinAggregate projection = task.projection();
    return task.inputs().size() == 1 && task.conditions().isEmpty()
        ? projection.of(task.inputs().get(0), workspace)
        : projection.of(join(task), workspace);
  }

  private BagJoin join(Task task) {
    return task.projection().join(task.inputs(), task.conditions(), this::deduplicate, workspace);
  }

  /** A child whose message may be far larger than the tables, and is summed up again right here. */
  private @Nullable Bag childToStream(Bag bag, VariableSet onto) {
    List<Bag> wide =
        bag.children().stream()
            .filter(child -> child.cover().size() > 1 && child.level() < outermost)
            .filter(child -> child.variables().containsAll(bag.variables()))
            .toList();
    return wide.size() == 1 && !onto.equals(bag.variables()) ? wide.get(0) : null;
  }

  /** Takes the child's groups a slice at a time, so that its message is never whole in memory. */
  private AnnotatedRelation stream(Bag child, Bag bag, Task task) {
    Task below = prepare(child, List.of(), bag.variables(), null);
    BagJoin join = join(below);
    List<AnnotatedRelation> lookups = task.inputs().stream().map(this::indexed).toList();
    JoinAggregate.Consumer sum =
        (slice, own) -> {
          List<AnnotatedRelation> inputs = new ArrayList<>(lookups);
          inputs.add(0, slice);
          return task.projection()
              .of(task.projection().pipeline(inputs, task.conditions(), own), own);
        };
    return below.projection().isSliced(join)
        ? task.projection().merge(below.projection().run(join, sum, workspace), workspace)
        : sum.apply(below.projection().of(join, workspace), workspace);
  }

  private AnnotatedRelation indexed(AnnotatedRelation input) {
    AnnotatedRelation distinct = deduplicate(input);
    return distinct.index != null
        ? distinct
        : distinct.withIndex(distinct.indexed(encoding, workspace));
  }

  /** Gathers a bag's inputs, apart from the message of a child that is to be streamed. */
  private Task prepare(
      Bag bag, List<AnnotatedRelation> partners, VariableSet onto, @Nullable Bag streamed) {
    List<AnnotatedRelation> inputs = new ArrayList<>(partners);
    for (Bag child : bag.children()) {
      if (child.level() < outermost && !child.equals(streamed)) {
        inputs.add(message(child, List.of(), child.variables().intersect(bag.variables())));
      }
    }
    bag.atoms().forEach(atom -> inputs.add(facts.get(atom)));
    if (streamed == null) {
      bag.reducers().forEach(reducer -> inputs.add(keysOf(reducer)));
      addCover(bag, inputs);
    }
    List<Scalar> conditions = new ArrayList<>();
    List<Scalar> spanning = new ArrayList<>();
    for (int constraint : bag.constraints()) {
      (constraint < query.conditions().size() ? conditions : spanning)
          .add(constraints.get(constraint));
    }
    JoinAggregate projection = projection(onto, bag.level(), spanning);
    sumUpDuplicates(bag, inputs);
    if (streamed == null) {
      absorbInequalities(bag, inputs, conditions, projection.wanted());
      tabulateConditions(inputs, conditions);
    }
    return new Task(inputs, conditions, projection);
  }

  /**
   * Duplicate rows belong to the innermost projection, so only its bags may stream them, from one
   * atom that has all their variables. A generic join finds duplicates by itself, as it sorts.
   */
  private void sumUpDuplicates(Bag bag, List<AnnotatedRelation> inputs) {
    if (bag.constraints().isEmpty() && GenericJoin.suits(inputs)) {
      return;
    }
    AnnotatedRelation streamed =
        inputs.stream()
            .filter(
                atom ->
                    bag.level() == 0 && !atom.distinct && atom.variables.equals(bag.variables()))
            .max(Comparator.comparingInt(atom -> atom.size))
            .orElse(null);
    inputs.replaceAll(input -> input == streamed ? input : deduplicate(input));
  }

  private void absorbInequalities(
      Bag bag, List<AnnotatedRelation> inputs, List<Scalar> conditions, VariableSet kept) {
    Optional<RangeJoin> found = RangeJoin.find(inputs, conditions, kept, encoding, workspace);
    while (found.isPresent()) {
      RangeJoin range = found.get();
      inputs.remove(range.inner);
      inputs.set(
          inputs.indexOf(range.outer),
          range.evaluate(semirings(bag.level(), List.of()), workspace));
      conditions.removeAll(range.conditions());
      found = RangeJoin.find(inputs, conditions, kept, encoding, workspace);
    }
  }

  /**
   * Two inputs that only conditions tie would have every pair of their rows tested. If the values
   * that those read repeat, the pairs of values that pass become a third input instead.
   */
  private void tabulateConditions(List<AnnotatedRelation> inputs, List<Scalar> conditions) {
    if (conditions.isEmpty()
        || inputs.size() != 2
        || inputs.get(0).variables.intersects(inputs.get(1).variables)) {
      return;
    }
    long mark = workspace.held();
    VariableSet read = encoding.variablesOf(conditions);
    List<AnnotatedRelation> values = inputs.stream().map(input -> keysOf(input, read)).toList();
    double rowPairs = (double) inputs.get(0).size * inputs.get(1).size;
    double valuePairs = (double) values.get(0).size * values.get(1).size;
    if (valuePairs > Math.min(rowPairs / LEAST_SAVING, MOST_TABULATED_PAIRS)) {
      workspace.keepOnly(mark, 0);
      return;
    }
    inputs.add(run(new Task(values, List.copyOf(conditions), distinct(read))));
    conditions.clear();
  }

  private AnnotatedRelation deduplicate(AnnotatedRelation atom) {
    return projection(atom.variables, 0, List.of()).of(atom, workspace);
  }

  /**
   * An atom that is assigned elsewhere bounds this bag too, but here it only filters. Besides the
   * cover, those that close a cycle are taken, which gives the bound of the fractional cover.
   */
  private void addCover(Bag bag, List<AnnotatedRelation> inputs) {
    if (inputs.stream().anyMatch(input -> input.variables.equals(bag.variables()))) {
      return;
    }
    BitSet below = new BitSet();
    bag.subtree().forEach(some -> some.atoms().forEach(below::set));
    for (int atom = below.nextClearBit(0);
        atom < facts.size();
        atom = below.nextClearBit(atom + 1)) {
      VariableSet shared = facts.get(atom).variables.intersect(bag.variables());
      boolean closesCycle =
          shared.size() > 1
              && inputs.stream().noneMatch(input -> input.variables.containsAll(shared));
      if (closesCycle || bag.cover().contains(atom)) {
        inputs.add(keysOf(facts.get(atom), shared));
      }
    }
  }

  /** The distinct values that a relation has for some variables, without annotations. */
  private AnnotatedRelation keysOf(AnnotatedRelation relation, VariableSet variables) {
    return distinct(relation.variables.intersect(variables)).of(relation.unannotated(), workspace);
  }

  private AnnotatedRelation keysOf(Reducer reducer) {
    long mark = workspace.held();
    Reducer.Step first = reducer.steps().get(0);
    AnnotatedRelation reached = keysOf(facts.get(first.atom()), first.kept());
    for (Reducer.Step step : reducer.steps().subList(1, reducer.steps().size())) {
      AnnotatedRelation next = keysOf(facts.get(step.atom()), reached.variables.union(step.kept()));
      reached = run(new Task(List.of(reached, next), List.of(), distinct(step.kept())));
      workspace.keepOnly(mark, reached.bytes());
    }
    return reached;
  }

  private JoinAggregate distinct(VariableSet onto) {
    List<MeasureStep> idempotent =
        query.measures().stream()
            .map(measure -> new MeasureStep(Sum.MAX, measure.product(), false, List.of()))
            .toList();
    return new JoinAggregate(onto, idempotent, encoding);
  }

  private JoinAggregate projection(VariableSet onto, int bagLevel, List<Scalar> spanning) {
    return new JoinAggregate(onto, semirings(bagLevel, spanning), encoding);
  }

  /** The outermost bags sum nothing, and only need the last level's handling of ranges. */
  private List<MeasureStep> semirings(int bagLevel, List<Scalar> spanning) {
    int level = Math.min(bagLevel, outermost - 1);
    List<MeasureStep> steps = new ArrayList<>();
    for (Measure measure : query.measures()) {
      steps.add(
          new MeasureStep(
              measure.sums().get(level),
              measure.product(),
              level == outermost - 1 && ranged.contains(measure),
              measure.factors().stream()
                  .filter(factor -> factor.spans() && spanning.contains(factor.value()))
                  .map(Factor::value)
                  .toList()));
    }
    return steps;
  }
}
