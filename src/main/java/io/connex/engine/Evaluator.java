package io.connex.engine;

import io.connex.algebra.AggregateQuery;
import io.connex.algebra.Relation;
import io.connex.algebra.Scalar;
import io.connex.algebra.Variable;
import io.connex.engine.index.KeyedTables;
import io.connex.engine.index.Sorting;
import io.connex.engine.memory.Workers;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import io.connex.engine.vector.FixedColumn;
import io.connex.engine.vector.IntArrays;
import io.connex.engine.vector.IntColumn;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;

/** Evaluates relations of the algebra, each once. */
public final class Evaluator {
  /** Supplies what the algebra leaves open. */
  public interface Host {
    /** The rows of a {@link Relation.Input}. */
    ColumnTable input(int id);

    /** The column of a {@link Relation.Delegation}, with a value for each row of the operands. */
    Column compute(Variable column, ColumnTable operands);
  }

  private final Host host;
  private final Workspace workspace;
  private final IdentityHashMap<Relation, ColumnTable> evaluated = new IdentityHashMap<>();

  public Evaluator(Host host, Workspace workspace) {
    this.host = host;
    this.workspace = workspace;
  }

  public ColumnTable evaluate(Relation relation) {
    ColumnTable table = evaluated.get(relation);
    if (table == null) {
      evaluateSideBySide(relation.inputs());
      List<ColumnTable> inputs = relation.inputs().stream().map(this::evaluate).toList();
      workspace.checkpoint();
      table = relation.accept(new Step(inputs));
      evaluated.put(relation, table);
    }
    return table;
  }

  /**
   * Does all that comes before the first row. The groups of an aggregate query are then enumerated
   * with constant delay, through any selections, extensions, alignments and unions above it.
   */
  public RowCursor open(Relation relation) {
    Workspace scratch = workspace.scratch();
    return new RowCursor(chunksOf(relation, scratch), scratch);
  }

  /** Any kind of relation that is not named here is evaluated whole. */
  private RowCursor.Chunks chunksOf(Relation relation, Workspace scratch) {
    if (relation instanceof Relation.Selection selection) {
      return chunksOf(selection.input(), scratch)
          .map(chunk -> select(chunk, selection.condition(), scratch));
    }
    if (relation instanceof Relation.Extension extension) {
      return chunksOf(extension.input(), scratch).map(chunk -> extend(chunk, extension, scratch));
    }
    if (relation instanceof Relation.Union union) {
      return RowCursor.chain(union.inputs().stream().map(part -> chunksOf(part, scratch)).toList());
    }
    List<Relation> parts =
        relation instanceof Relation.Alignment ? relation.inputs() : List.of(relation);
    List<AggregateQuery> passes = pendingPasses(parts);
    if (passes.size() < parts.size()) {
      return RowCursor.once(evaluate(relation));
    }
    List<OutputBags> reduced =
        sideBySide(passes, QueryEvaluator::reduce).stream().flatMap(List::stream).toList();
    return RowCursor.enumerate(reduced, workspace, scratch);
  }

  private void evaluateSideBySide(List<Relation> relations) {
    List<AggregateQuery> passes = pendingPasses(relations);
    List<ColumnTable> results = sideBySide(passes, QueryEvaluator::evaluate);
    for (int pass = 0; pass < passes.size(); pass++) {
      evaluated.put(passes.get(pass), results.get(pass));
    }
  }

  private List<AggregateQuery> pendingPasses(List<Relation> relations) {
    return relations.stream()
        .filter(relation -> relation instanceof AggregateQuery && !evaluated.containsKey(relation))
        .map(AggregateQuery.class::cast)
        .toList();
  }

  /** The passes of a block share nothing but their atoms, so each can have a core. */
  private <T> List<T> sideBySide(List<AggregateQuery> passes, Function<QueryEvaluator, T> work) {
    List<List<ColumnTable>> atoms =
        passes.stream().map(pass -> pass.inputs().stream().map(this::evaluate).toList()).toList();
    Map<Integer, T> results = new ConcurrentSkipListMap<>();
    Workers.run(
        passes.size(),
        atoms.stream().flatMap(List::stream).mapToDouble(ColumnTable::size).sum(),
        workspace,
        (own, tasks) -> {
          for (int pass = tasks.getAsInt(); pass >= 0; pass = tasks.getAsInt()) {
            results.put(
                pass, work.apply(new QueryEvaluator(passes.get(pass), atoms.get(pass), own)));
          }
          return results;
        });
    return List.copyOf(results.values());
  }

  /** Computes one relation from the tables of its inputs. */
  private final class Step implements Relation.Visitor<ColumnTable> {
    private final List<ColumnTable> inputs;
    private final long mark = workspace.held();

    Step(List<ColumnTable> inputs) {
      this.inputs = inputs;
    }

    @Override
    public ColumnTable visit(AggregateQuery query) {
      return kept(new QueryEvaluator(query, inputs, workspace).evaluate());
    }

    @Override
    public ColumnTable visit(Relation.Input input) {
      return host.input(input.id());
    }

    @Override
    public ColumnTable visit(Relation.Unit unit) {
      return new ColumnTable(1, Map.of());
    }

    @Override
    public ColumnTable visit(Relation.Selection selection) {
      return kept(select(first(), selection.condition(), workspace));
    }

    @Override
    public ColumnTable visit(Relation.Extension extension) {
      return kept(extend(first(), extension, workspace));
    }

    @Override
    public ColumnTable visit(Relation.Numbering numbering) {
      int size = first().size();
      workspace.reserve(4L * size);
      return kept(first().with(numbering.column(), new IntColumn(IntArrays.sequence(0, size))));
    }

    @Override
    public ColumnTable visit(Relation.Delegation delegation) {
      return first().with(delegation.column(), host.compute(delegation.column(), first()));
    }

    @Override
    public ColumnTable visit(Relation.Padding padding) {
      return kept(
          KeyedTables.pad(first(), padding.keys(), inputs.get(1), inputs.get(2), workspace));
    }

    @Override
    public ColumnTable visit(Relation.Alignment alignment) {
      return kept(KeyedTables.align(inputs, alignment.keys(), workspace));
    }

    @Override
    public ColumnTable visit(Relation.Union union) {
      return kept(KeyedTables.union(inputs, workspace));
    }

    @Override
    public ColumnTable visit(Relation.Top top) {
      ColumnTable all = first();
      int[] rows =
          Sorting.top(all.columnOrNulls(top.column()), top.descending(), top.count(), workspace);
      return kept(rows.length == all.size() ? all : all.gather(rows, rows.length, workspace));
    }

    @Override
    public ColumnTable visit(Relation.Quantile quantile) {
      return kept(new Quantiles(quantile, first(), workspace).evaluate());
    }

    private ColumnTable first() {
      return inputs.get(0);
    }

    /** Releases all that this step reserved, but for the new columns of its result. */
    private ColumnTable kept(ColumnTable result) {
      List<Column> old =
          inputs.stream().flatMap(input -> input.columns().values().stream()).toList();
      workspace.keepOnly(
          mark,
          result.columns().values().stream()
              .distinct()
              .filter(column -> !old.contains(column))
              .mapToLong(Column::bytes)
              .sum());
      return result;
    }
  }

  private static ColumnTable extend(
      ColumnTable table, Relation.Extension extension, Workspace workspace) {
    return table.with(extension.column(), table.evaluate(extension.value(), workspace));
  }

  private static ColumnTable select(ColumnTable table, Scalar condition, Workspace workspace) {
    if (table.isPlainlyTrue(condition)) {
      return table;
    }
    FixedColumn truth = (FixedColumn) table.evaluate(condition, workspace);
    int[] rows = workspace.ints(table.size());
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      rows[count] = row;
      count += truth.unscaled(row) == 1 ? 1 : 0;
    }
    return count == table.size() ? table : table.gather(rows, count, workspace);
  }
}
