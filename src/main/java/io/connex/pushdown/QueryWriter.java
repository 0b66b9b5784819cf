package io.connex.pushdown;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Distributivity;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Signs;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Writes one aggregate query. With no data to look at, any column may be negative or infinite, so
 * each measure's projections go into the join only as far as the laws then allow.
 */
final class QueryWriter {
  private final Script script;
  private final RelationWriter relations;
  private final AggregateQuery query;
  private final Map<Measure, UnaryOperator<Value>> checks = new HashMap<>();

  QueryWriter(Script script, RelationWriter relations, AggregateQuery query) {
    this.script = script;
    this.relations = relations;
    this.query = query;
  }

  Factorised write() {
    int levels = query.projections().size();
    Map<Integer, Map<Measure, Distributivity>> byDepth = new TreeMap<>();
    for (Measure measure : query.measures()) {
      Distributivity laws = lawsOf(measure);
      byDepth.computeIfAbsent(laws.levels(), depth -> new LinkedHashMap<>()).put(measure, laws);
    }
    if (byDepth.isEmpty()) {
      byDepth.put(levels, Map.of());
    }
    List<Factorised> parts = new ArrayList<>();
    byDepth.forEach(
        (depth, laws) ->
            parts.add(
                depth == levels ? fused(depth, query.outputs(), laws) : insideOut(depth, laws)));
    return Factorised.align(parts, query.outputs().stream().map(Term::column).toList(), script);
  }

  /** Where several factors meet, the statement itself checks that each is finite. */
  private Distributivity lawsOf(Measure measure) {
    Distributivity laws = Distributivity.of(query, measure, factor -> signsOf(factor).finite());
    boolean several =
        measure.factors().stream().filter(factor -> !signsOf(factor).onlyOnes()).count() > 1;
    UnaryOperator<Value> number =
        several || measure.sums().contains(Sum.PLUS) ? script.arithmetic::checked : value -> value;
    checks.put(
        measure,
        value ->
            number.apply(several ? script.arithmetic.requireFinite(value, !laws.ranged()) : value));
    return laws;
  }

  private Signs signsOf(Factor factor) {
    Map<Variable, Value> columns = new HashMap<>();
    if (factor.spans()) {
      for (Atom atom : query.atoms()) {
        RowQuery rows = relations.rowsOf(atom.relation());
        atom.terms().forEach(term -> columns.putIfAbsent(term.variable(), rows.get(term.column())));
      }
    } else {
      columns.putAll(relations.rowsOf(query.atoms().get(factor.atom()).relation()).columns());
    }
    return new ScalarWriter(script, RowQuery.UNIT.withColumns(columns)::get)
        .value(factor.value())
        .type()
        .signs();
  }

  /** Lists the groups of the first projections, and runs the others over those. */
  private Factorised insideOut(int depth, Map<Measure, Distributivity> laws) {
    List<List<Variable>> projections = query.projections();
    List<Term> keys = Term.identities(projections.get(depth - 1));
    WithTable groups = fused(depth, keys, laws).list(script);
    for (int level = depth; level < projections.size(); level++) {
      RowQuery rows = groups.rows();
      Map<Variable, Value> columns = new LinkedHashMap<>();
      projections.get(level).forEach(key -> columns.put(key, rows.get(key)));
      for (Measure measure : laws.keySet()) {
        Value value = rows.get(measure.result());
        columns.put(
            measure.result(), script.arithmetic.aggregate(measure.sums().get(level), value));
      }
      groups = script.groups("outer sum", rows.withColumns(columns), projections.get(level));
    }
    Factorised listed = Factorised.of(groups, projections.get(projections.size() - 1));
    Map<Variable, Function<JoinWriter, Value>> results = new LinkedHashMap<>();
    laws.keySet().forEach(m -> results.put(m.result(), join -> join.column(m.result())));
    return new Factorised(listed.operands(), List.of(), query.outputs(), results);
  }

  private Factorised fused(int depth, List<Term> outputs, Map<Measure, Distributivity> laws) {

    List<Constraint> constraints = new ArrayList<>();
    query.conditions().forEach(c -> constraints.add(new Constraint(c, null, value -> value)));
    for (Measure measure : laws.keySet()) {

      measure.factors().stream()
          .filter(Factor::spans)
          .forEach(f -> constraints.add(new Constraint(f.value(), measure, checkOf(measure))));
    }
    AggregateQuery part = query.innermost(depth, outputs, laws.keySet());
    List<Operand> atoms = new ArrayList<>();
    for (Atom atom : query.atoms()) {
      int position = atoms.size();
      atoms.add(relations.atoms.operandOf(atom, rows -> annotate(position, rows, laws.keySet())));
    }
    Projector projector = new Projector(script, laws);
    TreeWriter tree =
        new TreeWriter(script, part, atoms, constraints, projector, relations.statisticsOf(query));
    Map<Variable, Function<JoinWriter, Value>> results = new LinkedHashMap<>();
    for (Measure measure : laws.keySet()) {
      boolean greatest = measure.sums().get(depth - 1) == Sum.MAX;
      results.put(
          measure.result(),
          join -> {
            Annotation product =
                projector
                    .productOf(measure, join, tree.outermostConstraints())
                    .orElse(Annotation.ONE);
            return greatest ? product.high() : product.low();
          });
    }
    return new Factorised(tree.outermostOperands(), tree.outermostConstraints(), outputs, results);
  }

  private Map<Variable, Value> annotate(int atom, RowQuery rows, Set<Measure> measures) {
    Map<Variable, Value> columns = new LinkedHashMap<>();
    for (Measure measure : measures) {
      for (Factor factor : measure.factors()) {
        if (factor.atom() == atom) {
          Value value = new ScalarWriter(script, rows::get).value(factor.value()).asNumber();
          new Annotation(checkOf(measure).apply(value)).addTo(columns, measure);
        }
      }
    }
    return columns;
  }

  private UnaryOperator<Value> checkOf(Measure measure) {
    return Objects.requireNonNull(checks.get(measure));
  }
}
