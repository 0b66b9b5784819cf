package io.connex.query;

import io.connex.algebra.Declined;
import io.connex.algebra.Measure;
import io.connex.algebra.Product;
import io.connex.algebra.Relation;
import io.connex.algebra.Term;
import io.connex.algebra.provenance.Circuits;
import io.connex.engine.Evaluator;
import io.connex.engine.RowCursor;
import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ObjectColumn;
import io.connex.jdbc.ConnexConnection;
import io.connex.route.common.Settings;
import io.connex.route.run.ConnexRuntime;
import java.lang.ref.Cleaner;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** One run of a query, from reading its tables to the end of its stream. */
final class Evaluation<K> {
  private static final int BATCH = 1024;

  /** A stream that is dropped half read must not take from the budget for ever. */
  private static final Cleaner FORGOTTEN = Cleaner.create();

  private final List<Var> variables;
  private final Translation<K> translation;
  private final Workspace workspace;

  /** Gives the rows of the database's tables. */
  @FunctionalInterface
  private interface Reader<E extends Exception> {
    Map<Leaf.Selection, Rows> read(StoredTables tables) throws E;
  }

  private Evaluation(Query<K> query, Settings settings) {
    long budget = settings.memoryBytes();
    variables = query.variables();
    translation = new Translation<>(query, new Circuits(budget / 2 / Circuits.BYTES_PER_GATE));
    workspace =
        new Workspace(
            ConnexRuntime.DEFAULT.memory(), budget, Evaluation::checkpoint, IndexStore.NONE);
  }

  static <K> Stream<Answer<K>> inMemory(Query<K> query) {
    return new Evaluation<>(query, Settings.DEFAULTS)
        .<RuntimeException>start(
            stored -> {
              if (!stored.tables().isEmpty()) {
                throw new IllegalStateException("A connection is needed for " + stored.tables());
              }
              return Map.of();
            });
  }

  static <K> Stream<Answer<K>> on(Connection connection, Query<K> query) throws SQLException {
    if (!connection.isWrapperFor(ConnexConnection.class)) {
      return new Evaluation<>(query, Settings.DEFAULTS).start(stored -> stored.read(connection));
    }
    ConnexConnection connex = connection.unwrap(ConnexConnection.class);
    return new Evaluation<>(query, connex.settings())
        .start(stored -> connex.withVendor(stored::read));
  }

  private static void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw new QueryException("the thread was interrupted");
    }
  }

  private <E extends Exception> Stream<Answer<K>> start(Reader<E> reader) throws E {
    Stream<Answer<K>> stream = null;
    try {
      Map<Leaf.Selection, Rows> stored = reader.read(new StoredTables(translation, workspace));
      Inputs inputs = new Inputs(translation.leaves, stored, workspace);
      Evaluator evaluator = new Evaluator(inputs, workspace);
      for (Relation domain : translation.domains) {
        if (evaluator.evaluate(domain).size() == 0) {
          throw new QueryException("the domain of forAll is empty, so every assignment would hold");
        }
      }
      Answers answers = new Answers(evaluator.open(translation.root), inputs);
      stream = StreamSupport.stream(answers, false).onClose(answers::close);
      return stream;
    } catch (Declined declined) {
      throw QueryException.of(declined);
    } finally {
      if (stream == null) {
        workspace.close();
      }
    }
  }

  /** Decodes the engine's groups one at a time, and lets go of everything after the last. */
  private final class Answers extends Spliterators.AbstractSpliterator<Answer<K>> {
    private @Nullable RowCursor cursor;
    private final Inputs inputs;
    private final Cleaner.Cleanable memory;
    private io.connex.engine.vector.ColumnTable batch =
        new io.connex.engine.vector.ColumnTable(0, Map.of());
    private int row;

    Answers(RowCursor cursor, Inputs inputs) {
      super(Long.MAX_VALUE, Spliterator.NONNULL | Spliterator.IMMUTABLE);
      this.cursor = cursor;
      this.inputs = inputs;
      this.memory = FORGOTTEN.register(this, workspace::close);
    }

    @Override
    public boolean tryAdvance(Consumer<? super Answer<K>> action) {
      boolean advanced = false;
      try {
        if (row == batch.size() && cursor != null && cursor.hasNext()) {
          batch = cursor.next(BATCH);
          row = 0;
        }
        if (cursor != null && row < batch.size()) {
          action.accept(answerAt(row++));
          advanced = true;
        }
        return advanced;
      } catch (Declined declined) {
        throw QueryException.of(declined);
      } finally {
        if (!advanced) {
          close();
        }
      }
    }

    private Answer<K> answerAt(int at) {
      List<@Nullable Object> key = new ArrayList<>(variables.size());
      for (Term output : translation.root.outputs()) {
        key.add(inputs.decode(output.variable(), batch.column(output.column()), at));
      }
      List<@Nullable Object> lanes = new ArrayList<>();
      for (Measure measure : translation.root.measures()) {
        Column column = batch.column(measure.result());
        boolean isObject = measure.product() instanceof Product.Custom;
        lanes.add(isObject ? ObjectColumn.of(column).value(at) : column.get(at));
      }
      return new Answer<>(variables, key, translation.layout.assemble().apply(lanes));
    }

    void close() {
      cursor = null;
      memory.clean();
    }
  }
}
