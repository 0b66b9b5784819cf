package io.connex.engine;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.plan.Bag;
import io.connex.plan.Decomposition;
import io.connex.plan.VariableSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * The paper's algorithm. Going up a project-connex decomposition, each bag joins what is below it
 * and sums, with its own level's ⊕, onto the variables that it shares with its parent. What then
 * remains is the outermost witness subtree, whose join is the answer.
 */
final class TreeEvaluator {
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

  AnnotatedRelation evaluate(Decomposition decomposition) {
    List<AnnotatedRelation> bags = reduceWitnessSubtree(decomposition.root());
    if (bags.size() == 1) {
      return bags.get(0);
    }
    // Parents come first and every tuple has partners below, so no step is wasted.
    return project(bags, List.of(), union(bags), semirings(outermost, List.of()));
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
    below.add(0, join(bag, partners, bag.variables()));
    return below;
  }

  private AnnotatedRelation join(Bag bag, List<AnnotatedRelation> partners, VariableSet onto) {
    long mark = workspace.held();
    List<AnnotatedRelation> inputs = new ArrayList<>(partners);
    for (Bag child : bag.children()) {
      if (child.level() < outermost) {
        inputs.add(join(child, List.of(), child.variables().intersect(bag.variables())));
      }
    }
    addAtoms(bag, inputs);
    addCover(bag, inputs);
    List<Scalar> conditions = new ArrayList<>();
    List<Scalar> spanning = new ArrayList<>();
    for (int constraint : bag.constraints()) {
      (constraint < query.conditions().size() ? conditions : spanning)
          .add(constraints.get(constraint));
    }
    AnnotatedRelation only = inputs.get(0);
    AnnotatedRelation result =
        inputs.size() == 1
                && bag.constraints().isEmpty()
                && only.distinct
                && only.variables.equals(onto)
            ? only
            : project(
                JoinOrder.choose(inputs, union(inputs)),
                conditions,
                onto,
                semirings(bag.level(), spanning));
    workspace.keepOnly(mark, result.bytes());
    return result;
  }

  /** Duplicate rows belong to the innermost projection, so only its bags may stream them. */
  private void addAtoms(Bag bag, List<AnnotatedRelation> inputs) {
    List<AnnotatedRelation> atoms = bag.atoms().stream().map(facts::get).toList();
    AnnotatedRelation streamed =
        atoms.stream()
            .filter(atom -> bag.level() == 0 && atom.variables.equals(bag.variables()))
            .max(Comparator.comparingInt(atom -> atom.size))
            .orElse(null);
    for (AnnotatedRelation atom : atoms) {
      inputs.add(
          atom == streamed
              ? atom
              : project(List.of(atom), List.of(), atom.variables, semirings(0, List.of())));
    }
  }

  /** An atom that is assigned elsewhere bounds this bag too, but here it only filters. */
  private void addCover(Bag bag, List<AnnotatedRelation> inputs) {
    if (inputs.stream().anyMatch(input -> input.variables.equals(bag.variables()))) {
      return;
    }
    BitSet below = new BitSet();
    collectAtoms(bag, below);
    for (int atom : bag.cover()) {
      if (!below.get(atom)) {
        inputs.add(keysOf(facts.get(atom), bag.variables()));
      }
    }
  }

  private static void collectAtoms(Bag bag, BitSet atoms) {
    bag.atoms().forEach(atoms::set);
    bag.children().forEach(child -> collectAtoms(child, atoms));
  }

  /** The distinct values that a relation has for some variables, without annotations. */
  private AnnotatedRelation keysOf(AnnotatedRelation relation, VariableSet variables) {
    List<Semiring> idempotent =
        query.measures().stream()
            .map(measure -> new Semiring(Sum.MAX, measure.product(), false, List.of()))
            .toList();
    return project(
        List.of(relation.unannotated()),
        List.of(),
        relation.variables.intersect(variables),
        idempotent);
  }

  private AnnotatedRelation project(
      List<AnnotatedRelation> inputs,
      List<Scalar> conditions,
      VariableSet onto,
      List<Semiring> semirings) {
    long mark = workspace.held();
    VariableSet wanted = onto;
    for (Semiring semiring : semirings) {
      for (Scalar factor : semiring.spanning()) {
        wanted = wanted.union(encoding.variablesOf(factor));
      }
    }
    Projector projector = new Projector(inputs, onto, semirings, encoding, workspace);
    new PipelineJoin(inputs, conditions, wanted, encoding, workspace).run(projector);
    AnnotatedRelation result = projector.finish();
    workspace.keepOnly(mark, result.bytes());
    return result;
  }

  /** The outermost bags sum nothing, and only need the last level's handling of ranges. */
  private List<Semiring> semirings(int bagLevel, List<Scalar> spanning) {
    int level = Math.min(bagLevel, outermost - 1);
    List<Semiring> semirings = new ArrayList<>();
    for (Measure measure : query.measures()) {
      semirings.add(
          new Semiring(
              measure.sums().get(level),
              measure.product(),
              level == outermost - 1 && ranged.contains(measure),
              measure.factors().stream()
                  .filter(factor -> factor.spans() && spanning.contains(factor.value()))
                  .map(Factor::value)
                  .toList()));
    }
    return semirings;
  }

  private static VariableSet union(List<AnnotatedRelation> relations) {
    return relations.stream().map(r -> r.variables).reduce(VariableSet.EMPTY, VariableSet::union);
  }
}
