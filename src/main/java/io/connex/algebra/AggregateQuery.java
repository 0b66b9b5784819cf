package io.connex.algebra;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * The paper's {@code π…π ⋈ {atoms}}. Its rows are the assignments of the outermost projection, each
 * with one column for every output and every measure.
 *
 * @param conditions what a joined row must satisfy besides its shared variables
 * @param projections innermost first, each a subset of the one before
 * @param outputs names the columns that hold the variables of the outermost projection
 */
public record AggregateQuery(
    List<Atom> atoms,
    List<Scalar> conditions,
    List<List<Variable>> projections,
    List<Term> outputs,
    List<Measure> measures)
    implements Relation {

  public AggregateQuery {
    atoms = List.copyOf(atoms);
    conditions = List.copyOf(conditions);
    projections = projections.stream().map(List::copyOf).toList();
    outputs = List.copyOf(outputs);
    measures = List.copyOf(measures);
    for (int level = 1; level < projections.size(); level++) {
      if (!projections.get(level - 1).containsAll(projections.get(level))) {
        throw new IllegalArgumentException("projections must be nested: " + projections);
      }
    }
    for (Measure measure : measures) {
      if (measure.sums().size() != projections.size()) {
        throw new IllegalArgumentException("a measure needs one sum for each projection");
      }
    }
  }

  /** The variables in order of first appearance. */
  public List<Variable> variables() {
    return atoms.stream().flatMap(atom -> atom.variables().stream()).distinct().toList();
  }

  /** The conditions, then the spanning factors: edges that must lie in a bag and cover nothing. */
  public List<Scalar> constraints() {
    Stream<Scalar> spanning =
        measures.stream()
            .flatMap(measure -> measure.factors().stream())
            .filter(Factor::spans)
            .map(Factor::value)
            .distinct();
    return Stream.concat(conditions.stream(), spanning).toList();
  }

  /** The same join under its first projections alone, for some of the measures. */
  public AggregateQuery innermost(int levels, List<Term> keys, Collection<Measure> some) {
    return new AggregateQuery(
        atoms,
        conditions,
        projections.subList(0, levels),
        keys,
        some.stream().map(measure -> measure.innermost(levels)).toList());
  }

  @Override
  public List<Relation> inputs() {
    return atoms.stream().map(Atom::relation).toList();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }
}
