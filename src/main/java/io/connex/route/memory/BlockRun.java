package io.connex.route.memory;

import io.connex.algebra.Variable;
import io.connex.engine.Evaluator;
import io.connex.engine.RowCursor;
import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.Column;
import io.connex.engine.vector.ColumnTable;
import io.connex.route.common.Trace;
import io.connex.route.result.Batches;
import io.connex.route.result.RowRange;
import io.connex.source.ColumnTransfer;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.block.Provenance;
import io.connex.sql.block.StreamableOutput;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Takes one block from its fetched rows to its groups, and from those to SQL. */
final class BlockRun implements Evaluator.Host {
  private final BlockPlan block;
  private final UnaryOperator<SqlText> resolve;
  private final ColumnTransfer transfer;
  private final Workspace workspace;
  private final Trace trace;
  private final OverflowCheck overflow;
  private final @Nullable ProvenanceJson provenance;
  private final Map<Variable, ColumnTransfer.Received> received = new HashMap<>();
  private final List<ColumnTable> inputs = new ArrayList<>();

  /**
   * Takes the rows of each of the block's fetches.
   *
   * @param resolve puts the answers of inner blocks into a text
   */
  BlockRun(
      BlockPlan block,
      List<Transport.Rows> fetched,
      UnaryOperator<SqlText> resolve,
      ColumnTransfer transfer,
      Workspace workspace,
      Trace trace)
      throws SQLException {
    this.block = block;
    this.resolve = resolve;
    this.transfer = transfer;
    this.workspace = workspace;
    this.trace = trace;
    Provenance asked = block.finish().provenance();
    provenance = asked == null ? null : new ProvenanceJson(asked, workspace.limit());
    overflow = new OverflowCheck(block.mustFit());
    takeInputs(fetched);
    overflow.check(received);
  }

  private void takeInputs(List<Transport.Rows> fetched) throws SQLException {
    List<Fetch.Field> fields = new ArrayList<>();
    List<Integer> firstFields = new ArrayList<>();
    for (Fetch fetch : block.fetches()) {
      firstFields.add(fields.size());
      fields.addAll(fetch.fields());
    }
    List<ColumnTransfer.Received> ordered =
        transfer.order(fields, fetched.stream().flatMap(rows -> rows.columns().stream()).toList());
    for (BlockPlan.Input input : block.inputs()) {
      Map<Variable, Column> named = new LinkedHashMap<>();
      input
          .fields()
          .forEach(
              (name, field) -> {
                ColumnTransfer.Received arrived =
                    ordered.get(firstFields.get(input.fetch()) + field);
                received.put(name, arrived);
                Column column = arrived.column();
                named.put(
                    name, provenance == null ? column : provenance.prepare(name, column, transfer));
              });
      inputs.add(new ColumnTable(input.fetch() < 0 ? 1 : fetched.get(input.fetch()).size(), named));
    }
  }

  ColumnTable allGroups() {
    return new Evaluator(this, workspace).evaluate(block.groups());
  }

  /** So many groups, or all where that many could not be sent anyway. */
  ColumnTable firstGroups(long count) {
    long fitting = Math.min(Integer.MAX_VALUE, workspace.limit() / bytesPerRow());
    return count <= fitting ? open().next((int) count) : allGroups();
  }

  Batches batches(StreamableOutput output, RowRange range) {
    SqlText filter = Objects.requireNonNull(block.finish().streamable()).filter();
    RowCursor cursor = open();
    int maxRows = Batches.maxRows(bytesPerRow(), workspace.limit());
    Batches batches =
        new Batches(
            cursor,
            range,
            maxRows,
            output.filters(),
            groups ->
                output
                    .text()
                    .replaceBlocks(only -> finish(send(groups, workspace.scratch()), filter)));
    // Room is set aside now, since a later batch could no longer go to the database instead.
    workspace.reserve(batches.isSingle() ? 0 : maxRows * bytesPerRow());
    return batches;
  }

  private RowCursor open() {
    return new Evaluator(this, workspace).open(block.groups());
  }

  private long bytesPerRow() {
    return (provenance == null ? 0 : provenance.bytesPerRow())
        + transfer.bytesPerRow(
            block.finish().columns().stream().map(BlockPlan.Sent::type).toList());
  }

  /** The SQL that takes the block's place. */
  SqlText finish(ColumnTable groups) {
    BlockPlan.Finish finish = block.finish();
    InputStatistics statistics = new InputStatistics(inputs, finish.variables(), workspace);
    // A generic plan cannot see how many groups are sent, so they count here too.
    String more = finish.overestimate(() -> Math.max(groups.size(), statistics.possibleGroups()));
    SqlText table = send(groups, workspace);
    return finish(
        more.isEmpty() ? table : SqlText.of("(", table, " " + more + ")"), finish.after());
  }

  private SqlText send(ColumnTable groups, Workspace room) {
    return transfer.in(room).send(groups.size(), valuesOf(block.finish().columns(), groups, room));
  }

  private SqlText finish(SqlText table, SqlText after) {
    return SqlText.of(
        resolve.apply(block.finish().before()), table, " " + BlockPlan.SENT, resolve.apply(after));
  }

  @Override
  public ColumnTable input(int id) {
    return inputs.get(id);
  }

  @Override
  public Column compute(Variable column, ColumnTable operands) {
    BlockPlan.Delegated delegated = Objects.requireNonNull(block.delegations().get(column));
    Fetch.Field given = delegated.result();
    Fetch.Field field = given.withExpression(resolve.apply(given.expression()));
    ColumnTransfer.Received result =
        SqlExecutor.unchecked(
            () -> {
              List<Transport.Values> sent = valuesOf(delegated.operands(), operands, workspace);
              Column values = transfer.evaluate(operands.size(), sent, field);
              return transfer.order(List.of(field), List.of(values)).get(0);
            });
    received.put(column, result);
    overflow.check(received);
    trace.done(() -> "have the database compute " + column, operands.size());
    return result.column();
  }

  private List<Transport.Values> valuesOf(
      List<BlockPlan.Sent> sent, ColumnTable table, Workspace room) {
    List<Transport.Values> values = new ArrayList<>();
    for (BlockPlan.Sent one : sent) {
      Column own = table.columnOrNulls(one.column());
      Column column = provenance == null ? own : provenance.write(one.column(), own, room);
      ColumnTransfer.Received origin = one.origin() == null ? null : received.get(one.origin());
      values.add(
          origin == null
              ? new Transport.Values(column, one.type())
              : transfer.in(room).valuesLike(origin, column, one.type()));
    }
    return values;
  }
}
