package io.connex.query;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.algebra.provenance.Circuits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A query in the engine's algebra, with what must be read for it. It needs no data. */
final class Translation<V> {
  final AggregateQuery root;
  final Layout<V> layout;

  /** The inputs, by their ids. */
  final List<Leaf<?>> leaves = new ArrayList<>();

  /** The sizes of the domains of "for all". */
  final List<Relation> domains = new ArrayList<>();

  private final Circuits circuits;
  private int variableCount;

  Translation(Query<V> query, Circuits circuits) {
    this.circuits = circuits;
    Valuation<V> valuation = new Valuation<>(query, circuits);
    layout = valuation.layout();
    root = translate(query, Map.of(), valuation, lanes(valuation));
  }

  /** Each free variable keeps the name that it has outside; the bound ones are new. */
  private <K> AggregateQuery translate(
      Query<K> query, Map<Var, Variable> outside, Valuation<K> valuation, List<Variable> results) {
    Join<K> join = query.reducedJoin();
    Set<Var> joined = join.joined();
    List<Var> innermost = query.projections().get(0).kept();
    Map<Var, Variable> scope = new HashMap<>();
    for (Var variable : join.variables()) {
      boolean isShared = query.variables().contains(variable) && outside.containsKey(variable);
      scope.put(variable, isShared ? outside.get(variable) : fresh(variable.name()));
    }
    List<io.connex.algebra.Atom> atoms = new ArrayList<>();
    List<Variable> lanes = lanes(valuation);
    List<Integer> annotated = new ArrayList<>();
    for (Member<K> member : join.members()) {
      boolean isOne = member.annotation() instanceof Member.One;
      boolean isDerived = !member.subqueries().isEmpty();
      List<Leaf.Key> keys = new ArrayList<>();
      List<Variable> notNull = new ArrayList<>();
      for (int position = 0; position < member.atom().terms().size(); position++) {
        if (member.atom().terms().get(position) instanceof Var term
            && (joined.contains(term) || innermost.contains(term))) {
          Variable variable = Objects.requireNonNull(scope.get(term));
          Variable column = isDerived ? variable : fresh(term.name());
          keys.add(new Leaf.Key(position, column, variable));
          if (joined.contains(term)) {
            notNull.add(column);
          }
        }
      }
      Relation relation;
      if (isDerived) {
        relation = derive(member, scope, valuation, lanes);
      } else {
        relation = new Relation.Input(leaves.size());
        leaves.add(
            new Leaf<>(member, keys, isOne ? List.of() : lanes, valuation, join.semiring().zero()));
      }
      for (Variable column : notNull) {
        relation = new Relation.Selection(relation, Scalar.isNotNull(Scalar.of(column)));
      }
      if (!isOne) {
        annotated.add(atoms.size());
      }
      List<Term> terms = keys.stream().map(key -> new Term(key.column(), key.variable())).toList();
      atoms.add(new io.connex.algebra.Atom(member.atom().table().name(), relation, terms));
    }
    List<Measure> measures = new ArrayList<>();
    for (int lane = 0; lane < lanes.size(); lane++) {
      measures.add(measure(query, valuation, lane, results.get(lane), annotated, lanes.get(lane)));
    }
    List<List<Variable>> projections =
        query.projections().stream().map(projection -> named(projection.kept(), scope)).toList();
    List<Term> outputs = Term.identities(named(query.variables(), scope));
    return new AggregateQuery(atoms, List.of(), projections, outputs, measures);
  }

  private static <K> Measure measure(
      Query<K> query,
      Valuation<K> valuation,
      int lane,
      Variable result,
      List<Integer> annotated,
      Variable column) {
    Product product = valuation.products().get(lane);
    List<Sum> sums =
        query.projections().stream().map(each -> valuation.sum(each.semiring(), lane)).toList();
    // A measure without factors is taken to be 1, which is not the unit of +.
    List<Factor> factors =
        annotated.isEmpty() && product == Product.PLUS
            ? List.of(new Factor(0, Scalar.Constant.ZERO))
            : annotated.stream().map(atom -> new Factor(atom, Scalar.of(column))).toList();
    return new Measure(result, product, sums, factors);
  }

  /** The rows of an atom over other queries, in columns that are named after its variables. */
  private <K> Relation derive(
      Member<K> member, Map<Var, Variable> scope, Valuation<K> valuation, List<Variable> lanes) {
    if (member.annotation() instanceof Member.Inherited<K> inherited) {
      return new Relation.Union(
          inherited.parts().stream()
              .<Relation>map(part -> translate(part, scope, valuation, lanes))
              .toList());
    }
    if (member.atom().table().origin() instanceof Origin.Count count) {
      List<Variable> columns = named(member.atom().variables(), scope);
      Relation counts = alone(count.query(), scope, columns.get(columns.size() - 1));
      if (count.isDomain()) {
        domains.add(counts);
      }
      return counts;
    }
    Variable truth = fresh("truth");
    return new Relation.Union(
        member.subqueries().stream().<Relation>map(part -> alone(part, scope, truth)).toList());
  }

  private <K> AggregateQuery alone(Query<K> query, Map<Var, Variable> scope, Variable result) {
    return translate(query, scope, new Valuation<>(query, circuits), List.of(result));
  }

  private List<Variable> lanes(Valuation<?> valuation) {
    return valuation.products().stream().map(product -> fresh("value")).toList();
  }

  private static List<Variable> named(List<Var> variables, Map<Var, Variable> scope) {
    return variables.stream().map(variable -> Objects.requireNonNull(scope.get(variable))).toList();
  }

  private Variable fresh(String name) {
    return new Variable(variableCount++, name, false);
  }
}
