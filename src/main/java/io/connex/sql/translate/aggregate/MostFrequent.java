package io.connex.sql.translate.aggregate;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.sql.translate.join.JoinGraph;
import io.connex.sql.translate.scalar.TranslationContext;
import java.util.List;
import java.util.stream.Stream;

/**
 * The mode of each group: count each value, find the greatest count, and take the first value that
 * has it.
 *
 * @param value splits a group by equal values
 * @param count the rows of such a part that have a value and pass the filter
 * @param first the value of those rows, under the ⊕ that picks the first in order
 */
record MostFrequent(
    Variable value, PartialAggregate count, PartialAggregate first, Variable result) {

  Relation of(List<Variable> keys, JoinGraph graph, TranslationContext context) {
    Variable times = context.variables.create("times");
    Variable most = context.variables.create("most");
    Variable shown = context.variables.create("value");
    Passes passes =
        new Passes(
            graph, context, Stream.concat(keys.stream(), Stream.of(value)).distinct().toList());
    passes.add(times, count);
    passes.add(shown, first);
    Relation counts = passes.groups(List.of(), false);
    Atom all = new Atom("counts", counts, Term.identities(keys));
    Relation greatest = query(List.of(all), keys, most, Sum.MAX, times);
    List<Atom> tied =
        List.of(
            new Atom("counts", counts, with(keys, new Term(times, times))),
            new Atom("greatest", greatest, with(keys, new Term(most, times))));
    return query(tied, keys, result, first.sum(), shown);
  }

  private static List<Term> with(List<Variable> keys, Term more) {
    return Stream.concat(Term.identities(keys).stream(), Stream.of(more)).toList();
  }

  /** Sums a column of the first atom. */
  private static Relation query(
      List<Atom> atoms, List<Variable> keys, Variable result, Sum sum, Variable column) {
    Measure measure =
        new Measure(result, Product.TIMES, List.of(sum), List.of(new Factor(0, Scalar.of(column))));
    return new AggregateQuery(
        atoms, List.of(), List.of(keys), Term.identities(keys), List.of(measure));
  }
}
