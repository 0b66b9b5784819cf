package io.connex.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Core;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.MemoryPool;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnTable;
import io.connex.engine.vector.IntColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/** A core has the answer of its query, by the definition, and nothing that it could do without. */
class CorePropertiesTest {
  private static final Variable FROM = new Variable(100, "from", false);
  private static final Variable TO = new Variable(101, "to", false);
  private static final Relation EDGES = new Relation.Input(0);

  @Property(tries = 1500, seed = "2507")
  void keepsTheAnswer(@ForAll long seed) {
    Random random = new Random(seed);
    AggregateQuery query = query(random);
    List<ColumnTable> tables = List.of(table(random), table(random));

    AggregateQuery core = Core.of(query);

    assertThat(answer(core, tables)).as("%s%n%s", query, core).isEqualTo(answer(query, tables));
    assertThat(Core.of(core)).isSameAs(core);
    Statistics.label("reduced")
        .collect(core.atoms().size() < query.atoms().size())
        .coverage(coverage -> coverage.check(true).percentage(share -> share > 15));
  }

  @Example
  void anEvenCycleInBothDirectionsFoldsOntoOneEdgeAndAnOddOneStays() {
    assertThat(Core.of(undirectedCycle(12)).atoms()).hasSize(2);
    assertThat(Core.of(undirectedCycle(7)).atoms()).hasSize(14);
  }

  @Example
  void aSearchWithoutEndIsCutShort() {
    List<Atom> clique = new ArrayList<>();
    for (int from = 0; from < 14; from++) {
      for (int to = 0; to < 14; to++) {
        if (from != to) {
          clique.add(edge(EDGES, from, to));
        }
      }
    }
    assertThat(Core.of(exists(clique)).atoms()).isEqualTo(clique);
  }

  private static AggregateQuery undirectedCycle(int length) {
    List<Atom> atoms = new ArrayList<>();
    for (int from = 0; from < length; from++) {
      atoms.add(edge(EDGES, from, (from + 1) % length));
      atoms.add(edge(EDGES, (from + 1) % length, from));
    }
    return exists(atoms);
  }

  private static AggregateQuery exists(List<Atom> atoms) {
    return new AggregateQuery(atoms, List.of(), List.of(List.of()), List.of(), List.of());
  }

  private static AggregateQuery query(Random random) {
    List<Atom> atoms = new ArrayList<>();
    for (int count = 2 + random.nextInt(4); atoms.size() < count; ) {
      Relation relation = new Relation.Input(random.nextInt(5) / 4);
      if (random.nextInt(4) == 0) {
        Scalar column = Scalar.of(random.nextBoolean() ? FROM : TO);
        relation = new Relation.Selection(relation, Scalar.isNotNull(column));
      }
      Atom edge = edge(relation, random.nextInt(5), random.nextInt(5));
      atoms.add(new Atom("E", relation, edge.terms().subList(random.nextInt(5) / 4, 2)));
    }
    List<Variable> all = exists(atoms).variables();
    List<Scalar> conditions = new ArrayList<>();
    while (random.nextInt(4) == 0) {
      Scalar left = Scalar.of(all.get(random.nextInt(all.size())));
      conditions.add(Operator.LESS.apply(left, Scalar.of(all.get(random.nextInt(all.size())))));
    }
    List<Variable> keys = all.stream().filter(variable -> random.nextInt(4) == 0).toList();
    List<Measure> measures = new ArrayList<>();
    while (random.nextBoolean()) {
      Sum first = List.of(Sum.MAX, Sum.MIN, Sum.MAX, Sum.PLUS).get(random.nextInt(4));
      List<Factor> factors =
          IntStream.range(0, atoms.size())
              .filter(atom -> random.nextInt(5) == 0)
              .mapToObj(atom -> new Factor(atom, Scalar.of(FROM)))
              .toList();
      Variable result = variable(200 + measures.size());
      measures.add(new Measure(result, Product.TIMES, List.of(first, Sum.PLUS), factors));
    }
    List<Variable> outer = keys.subList(0, random.nextInt(keys.size() + 1));
    List<Term> outputs = outer.stream().map(key -> new Term(key, key)).toList();
    return new AggregateQuery(atoms, conditions, List.of(keys, outer), outputs, measures);
  }

  private static Atom edge(Relation relation, int from, int to) {
    return new Atom(
        "E", relation, List.of(new Term(FROM, variable(from)), new Term(TO, variable(to))));
  }

  private static Variable variable(int id) {
    return new Variable(id, "x" + id, false);
  }

  private static ColumnTable table(Random random) {
    int size = 2 + random.nextInt(5);
    List<IntColumn> columns = new ArrayList<>();
    while (columns.size() < 2) {
      columns.add(
          new IntColumn(random.ints(size, 0, 4).map(v -> v == 0 ? IntColumn.NULL : v).toArray()));
    }
    return new ColumnTable(size, Map.of(FROM, columns.get(0), TO, columns.get(1)));
  }

  private static Map<List<Number>, List<Number>> answer(
      AggregateQuery query, List<ColumnTable> tables) {
    try (Workspace workspace =
        new Workspace(new MemoryPool(), 1 << 20, () -> {}, IndexStore.NONE)) {
      Evaluator inputs = new Evaluator(new TableHost(tables), workspace);
      return NaiveEvaluator.evaluate(query, query.inputs().stream().map(inputs::evaluate).toList());
    }
  }
}
