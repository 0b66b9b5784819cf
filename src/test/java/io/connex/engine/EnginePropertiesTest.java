package io.connex.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Atom;
import io.connex.algebra.Erasure;
import io.connex.algebra.Factor;
import io.connex.algebra.Measure;
import io.connex.algebra.Operator;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Sum;
import io.connex.algebra.Term;
import io.connex.algebra.Variable;
import io.connex.engine.index.KeyedTables;
import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.MemoryPool;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnBuilder;
import io.connex.engine.vector.ColumnTable;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import io.connex.engine.vector.ObjectColumn;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random queries of any width, with any chain of sums, against the definition. */
class EnginePropertiesTest {
  private static final Variable VALUE = new Variable(100, "value", false);
  private static final long[] EXTREMES = {
    Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE - 1, Integer.MIN_VALUE, Integer.MAX_VALUE
  };

  private final MemoryPool pool = new MemoryPool();

  @Property(tries = 2500, seed = "2507")
  void agreesWithTheDefinition(@ForAll long seed) {
    try (Workspace workspace = new Workspace(pool, 1 << 28, () -> {}, IndexStore.NONE)) {
      Random random = new Random(seed);
      AggregateQuery query = query(random);
      // Keys far apart are hashed or stamped; those close together index arrays.
      long spread = List.of(1L, 1L, 300L, 1L << 40).get(random.nextInt(4));
      List<ColumnTable> tables =
          query.atoms().stream().map(a -> table(a, spread, random, workspace)).toList();

      ColumnTable result = new QueryEvaluator(query, tables, workspace).evaluate();

      assertThat(groupsOf(result, query))
          .as("%s", query)
          .isEqualTo(NaiveEvaluator.evaluate(query, tables));
    }
    assertThat(pool.held()).isZero();
  }

  @Property(tries = 600, seed = "2507")
  void objectsSumAsNumbersDo(@ForAll long seed) {
    try (Workspace workspace = new Workspace(pool, 1 << 28, () -> {}, IndexStore.NONE)) {
      Random random = new Random(seed);
      AggregateQuery query = query(random);
      List<ColumnTable> tables = new ArrayList<>();
      for (Atom atom : query.atoms()) {
        ColumnTable table = table(atom, 1, random, workspace);
        Column repeats = column(table.size(), () -> 1 + random.nextInt(11), random, workspace);
        tables.add(random.nextInt(3) == 0 ? table.with(Relation.REPEATS, repeats) : table);
      }
      Measure some = measure(variable(200), tables.size(), query.projections().size(), random);
      Scalar square = Operator.MULTIPLY.apply(Scalar.of(VALUE), Scalar.of(VALUE));
      Scalar lifted = new Scalar.Lift("box", numbers -> numbers.get(0), List.of(square));
      Measure numbers =
          new Measure(variable(200), Product.TIMES, some.sums(), withValue(some, square));
      Measure objects =
          new Measure(
              variable(201),
              new Product.Custom("×", BigDecimal.ONE, Erasure.<BigDecimal>of(BigDecimal::multiply)),
              some.sums().stream().map(EnginePropertiesTest::boxed).toList(),
              withValue(some, lifted));
      AggregateQuery both =
          new AggregateQuery(
              query.atoms(),
              query.conditions(),
              query.projections(),
              query.outputs(),
              List.of(numbers, objects));

      ColumnTable result = new QueryEvaluator(both, tables, workspace).evaluate();

      for (int row = 0; row < result.size(); row++) {
        assertThat(ObjectColumn.of(result.column(objects.result())).value(row))
            .as("%s", both)
            .isEqualTo(result.column(numbers.result()).get(row));
      }
    }
    assertThat(pool.held()).isZero();
  }

  private static List<Factor> withValue(Measure measure, Scalar value) {
    return measure.factors().stream().map(factor -> new Factor(factor.atom(), value)).toList();
  }

  private static Sum boxed(Sum sum) {
    BinaryOperator<BigDecimal> add =
        sum == Sum.PLUS ? BigDecimal::add : sum == Sum.MAX ? BigDecimal::max : BigDecimal::min;
    return new Sum.Custom(sum.toString(), Erasure.of(add));
  }

  @Property(tries = 800, seed = "2507")
  void aCursorGivesEachGroupOnceWithTheMeasuresOfAllPasses(@ForAll long seed) {
    try (Workspace workspace = new Workspace(pool, 1 << 28, () -> {}, IndexStore.NONE)) {
      Random random = new Random(seed);
      AggregateQuery first = query(random);
      long spread = List.of(1L, 300L, 1L << 40).get(random.nextInt(3));
      List<ColumnTable> tables =
          first.atoms().stream().map(a -> table(a, spread, random, workspace)).toList();
      AggregateQuery second = countingBackwards(first);
      List<Variable> keys = first.outputs().stream().map(Term::column).toList();

      RowCursor cursor =
          new Evaluator(new TableHost(tables), workspace)
              .open(new Relation.Alignment(List.of(first, second), keys));
      long held = pool.held();
      List<ColumnTable> batches = new ArrayList<>();
      while (cursor.hasNext()) {
        int wanted = 1 + random.nextInt(5);
        batches.add(cursor.next(wanted));
        assertThat(batches.get(batches.size() - 1).size() == wanted || !cursor.hasNext()).isTrue();
      }

      assertThat(pool.held()).isEqualTo(held);
      ColumnTable all = KeyedTables.union(batches, workspace);
      assertThat(groupsOf(all, first)).isEqualTo(NaiveEvaluator.evaluate(first, tables));
      List<ColumnTable> backwards = new ArrayList<>(tables);
      Collections.reverse(backwards);
      assertThat(groupsOf(all, second)).isEqualTo(NaiveEvaluator.evaluate(second, backwards));
    }
    assertThat(pool.held()).isZero();
  }

  @Example
  void aCursorOverATrillionGroupsNeedsNoMoreThanItsTables() {
    try (Workspace workspace = new Workspace(pool, 1 << 22, () -> {}, IndexStore.NONE)) {
      List<Term> keys =
          IntStream.range(0, 3).mapToObj(i -> new Term(variable(i), variable(i))).toList();
      List<Atom> atoms =
          keys.stream()
              .map(
                  key ->
                      new Atom(
                          "R", new Relation.Input(0), List.of(new Term(VALUE, key.variable()))))
              .toList();
      List<Variable> all = keys.stream().map(Term::variable).toList();
      AggregateQuery product = new AggregateQuery(atoms, List.of(), List.of(all), keys, List.of());
      ColumnTable numbers =
          new ColumnTable(10_000, Map.of(VALUE, new IntColumn(IntArrays.sequence(0, 10_000))));

      RowCursor cursor = new Evaluator(new TableHost(List.of(numbers)), workspace).open(product);

      assertThat(groupsOf(cursor.next(25_000), product)).hasSize(25_000);
      assertThat(cursor.hasNext()).isTrue();
    }
  }

  /** A query with the same groups, whose variables have other numbers and whose tree may differ. */
  private static AggregateQuery countingBackwards(AggregateQuery query) {
    List<Atom> atoms = new ArrayList<>(query.atoms());
    Collections.reverse(atoms);
    return new AggregateQuery(
        atoms,
        query.conditions(),
        List.of(query.projections().get(query.projections().size() - 1)),
        query.outputs(),
        List.of(new Measure(variable(300), Product.TIMES, List.of(Sum.PLUS), List.of())));
  }

  /**
   * One of {@code <}, {@code <=} and {@code <>}, on two variables or on their sum or difference.
   */
  private static Scalar inequality(Scalar x, Scalar y, Random random) {
    List<Scalar> sides = new ArrayList<>(List.of(x, y));
    if (random.nextInt(3) == 0) {
      sides.set(0, (random.nextBoolean() ? Operator.ADD : Operator.SUBTRACT).apply(x, y));
      sides.set(
          1, new Scalar.Constant(BigDecimal.valueOf(random.nextInt(7) - 2, random.nextInt(2))));
      Collections.shuffle(sides, random);
    }
    Operator operator =
        List.of(Operator.LESS, Operator.LESS_OR_EQUAL, Operator.EQUAL).get(random.nextInt(3));
    Scalar comparison = operator.apply(sides.get(0), sides.get(1));
    return operator == Operator.EQUAL ? Operator.NOT.apply(comparison) : comparison;
  }

  private static AggregateQuery query(Random random) {
    int variableCount = 2 + random.nextInt(4);
    List<Atom> atoms = new ArrayList<>();
    for (int count = 1 + random.nextInt(5); atoms.size() < count; ) {
      List<Term> terms = new ArrayList<>();
      for (int arity = random.nextInt(5) == 0 ? random.nextInt(4) : 2; terms.size() < arity; ) {
        terms.add(new Term(variable(50 + terms.size()), variable(random.nextInt(variableCount))));
      }
      atoms.add(new Atom("R" + atoms.size(), new Relation.Input(atoms.size()), terms));
    }
    List<Variable> kept = atoms.stream().flatMap(a -> a.variables().stream()).distinct().toList();
    List<Scalar> conditions = new ArrayList<>();
    while (kept.size() > 1 && random.nextInt(3) == 0) {
      int first = random.nextInt(kept.size());
      int second = (first + 1 + random.nextInt(kept.size() - 1)) % kept.size();
      conditions.add(inequality(Scalar.of(kept.get(first)), Scalar.of(kept.get(second)), random));
    }
    List<List<Variable>> projections = new ArrayList<>();
    for (int levels = 1 + random.nextInt(3); projections.size() < levels; ) {
      kept = kept.stream().filter(variable -> random.nextInt(5) < 3).toList();
      projections.add(kept);
    }
    List<Measure> measures =
        IntStream.range(0, random.nextInt(4))
            .mapToObj(i -> measure(variable(200 + i), atoms.size(), projections.size(), random))
            .toList();
    List<Term> outputs = kept.stream().map(key -> new Term(key, key)).toList();
    return new AggregateQuery(atoms, conditions, projections, outputs, measures);
  }

  private static Measure measure(Variable result, int atoms, int levels, Random random) {
    List<Factor> factors =
        IntStream.range(0, atoms)
            .filter(atom -> random.nextBoolean())
            .mapToObj(atom -> new Factor(atom, Scalar.of(VALUE)))
            .toList();
    List<Sum> sums = new ArrayList<>();
    while (sums.size() < levels) {
      sums.add(Sum.Numeric.values()[random.nextInt(3)]);
    }
    boolean tropical = factors.size() > 1 && sums.get(0) != Sum.PLUS && random.nextBoolean();
    return new Measure(result, tropical ? Product.PLUS : Product.TIMES, sums, factors);
  }

  private static ColumnTable table(Atom atom, long spread, Random random, Workspace workspace) {
    int size = random.nextInt(12) == 0 ? 0 : 3 + random.nextInt(7);
    Map<Variable, Column> columns = new HashMap<>();
    for (Term term : atom.terms()) {
      columns.put(term.column(), column(size, () -> spread * random.nextInt(3), random, workspace));
    }
    int flavour = random.nextInt(4);
    columns.put(
        VALUE,
        column(
            size,
            () ->
                flavour == 0 && random.nextInt(3) == 0
                    ? EXTREMES[random.nextInt(EXTREMES.length)]
                    : random.nextInt(7) - (flavour == 1 ? 3 : 0),
            random,
            workspace));
    return new ColumnTable(size, columns);
  }

  private static Column column(int size, LongSupplier values, Random random, Workspace workspace) {
    ColumnBuilder builder = ColumnBuilder.exact(workspace);
    for (int row = 0; row < size; row++) {
      if (random.nextInt(8) == 0) {
        builder.addNull();
      } else {
        builder.add(values.getAsLong());
      }
    }
    return builder.build();
  }

  private static Variable variable(int id) {
    return new Variable(id, "x" + id, false);
  }

  private static Map<List<Number>, List<Number>> groupsOf(
      ColumnTable result, AggregateQuery query) {
    Map<List<Number>, List<Number>> groups = new HashMap<>();
    for (int row = 0; row < result.size(); row++) {
      int at = row;
      List<Number> key =
          query.outputs().stream().map(o -> result.column(o.column()).get(at)).toList();
      List<Number> values =
          query.measures().stream().map(m -> result.column(m.result()).get(at)).toList();
      assertThat(groups.put(key, values)).as("a second row for %s", key).isNull();
    }
    return groups;
  }
}
