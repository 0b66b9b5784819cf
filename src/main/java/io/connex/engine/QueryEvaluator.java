package io.connex.engine;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Distributivity;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.engine.index.KeyedTables;
import io.connex.engine.join.AnnotatedRelation;
import io.connex.engine.join.AnnotationColumns;
import io.connex.engine.join.Annotator;
import io.connex.engine.join.Encoding;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import io.connex.plan.Planner;
import io.connex.plan.QueryShape;
import io.connex.plan.Statistics;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Evaluates one aggregate query: encodes its atoms, plans, and decodes the groups. */
final class QueryEvaluator {
  private final AggregateQuery query;
  private final List<ColumnTable> tables;
  private final Workspace workspace;
  private final Annotator annotator;
  private final Set<Measure> ranged = new HashSet<>();

  /** The tables are those of the query's atoms. */
  QueryEvaluator(AggregateQuery query, List<ColumnTable> tables, Workspace workspace) {
    this.query = query;
    this.tables = tables;
    this.workspace = workspace;
    this.annotator = new Annotator(query, tables, workspace);
  }

  ColumnTable evaluate() {
    long mark = workspace.held();
    List<ColumnTable> parts = reduce().stream().map(part -> part.list(workspace)).toList();
    List<Variable> keys = query.outputs().stream().map(Term::column).toList();
    ColumnTable result = KeyedTables.align(parts, keys, workspace);
    workspace.keepOnly(mark, result.bytes());
    return result;
  }

  /** All the work but the listing. Each part has the same groups, and some of the measures. */
  List<OutputBags> reduce() {
    long mark = workspace.held();
    int levels = query.projections().size();
    Map<Integer, List<Measure>> byLevels = new TreeMap<>();
    for (Measure measure : query.measures()) {
      byLevels.computeIfAbsent(fusedLevels(measure), depth -> new ArrayList<>()).add(measure);
    }
    if (byLevels.isEmpty()) {
      byLevels.put(levels, List.of());
    }
    List<OutputBags> parts = new ArrayList<>();
    byLevels.forEach(
        (depth, measures) ->
            parts.addAll(
                depth == levels
                    ? List.of(fused(levels, query.outputs(), measures))
                    : insideOut(depth, measures)));
    workspace.keepOnly(mark, parts.stream().mapToLong(OutputBags::bytes).sum());
    return parts;
  }

  private int fusedLevels(Measure measure) {
    Distributivity laws = Distributivity.of(query, measure, annotator::signsOf);
    if (laws.ranged()) {
      ranged.add(measure.innermost(laws.levels()));
    }
    return laws.levels();
  }

  /** Lists the groups of the first projections, and runs the others over those. */
  private List<OutputBags> insideOut(int depth, List<Measure> measures) {
    List<List<Variable>> projections = query.projections();
    List<Term> keys = Term.identities(projections.get(depth - 1));
    ColumnTable groups = fused(depth, keys, measures).list(workspace);
    List<Measure> outer = new ArrayList<>();
    for (Measure measure : measures) {
      List<Sum> sums = measure.sums().subList(depth, projections.size());
      Factor value = new Factor(0, Scalar.of(measure.result()));
      outer.add(new Measure(measure.result(), Product.TIMES, sums, List.of(value)));
    }
    AggregateQuery rest =
        new AggregateQuery(
            List.of(new Atom("groups", new Relation.Unit(), keys)),
            List.of(),
            projections.subList(depth, projections.size()),
            query.outputs(),
            outer);
    return new QueryEvaluator(rest, List.of(groups), workspace).reduce();
  }

  private OutputBags fused(int depth, List<Term> outputs, List<Measure> measures) {
    AggregateQuery part = query.innermost(depth, outputs, measures);
    Encoding encoding = new Encoding(part, tables, workspace);
    List<AnnotatedRelation> facts = new ArrayList<>();
    for (int atom = 0; atom < tables.size(); atom++) {
      facts.add(
          encoding.facts(
              query.atoms().get(atom).terms(),
              tables.get(atom),
              annotator.annotations(atom, measures)));
    }
    encoding.forgetColumns();
    return new TreeEvaluator(part, facts, ranged, encoding, workspace)
        .reduce(
            Planner.plan(QueryShape.of(part), statisticsOf(facts)),
            groups -> decode(groups, part, encoding));
  }

  private static Statistics statisticsOf(List<AnnotatedRelation> facts) {
    return new Statistics() {
      @Override
      public double rows(int atom) {
        return facts.get(atom).size;
      }

      @Override
      public double distinct(int atom, int variable) {
        return facts.get(atom).distinctValues(variable);
      }
    };
  }

  private static ColumnTable decode(
      AnnotatedRelation groups, AggregateQuery part, Encoding encoding) {
    Map<Variable, Column> columns = new LinkedHashMap<>();
    for (Term output : part.outputs()) {
      int variable = encoding.numberOf(output.variable());
      columns.put(
          output.column(), encoding.domain(variable).decode(groups.codes(variable), groups.size));
    }
    for (int position = 0; position < part.measures().size(); position++) {
      Measure measure = part.measures().get(position);
      AnnotationColumns annotation = groups.annotations[position];
      if (annotation == null) {
        columns.put(measure.result(), Column.repeat(BigDecimal.ONE, groups.size));
      } else {
        boolean greatest = measure.sums().get(measure.sums().size() - 1) == Sum.MAX;
        columns.put(measure.result(), greatest ? annotation.high() : annotation.low());
      }
    }
    return new ColumnTable(groups.size, columns);
  }
}
