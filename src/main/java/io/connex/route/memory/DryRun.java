package io.connex.route.memory;

import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnTable;
import io.connex.route.common.Trace;
import io.connex.route.planner.StatementPlan;
import io.connex.source.ColumnTransfer;
import io.connex.source.Dictionary;
import io.connex.source.Transport;
import io.connex.sql.block.BlockPlan;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** The memory route without a session or a cache, for warming a new JVM. */
public final class DryRun {
  private DryRun() {}

  /** Fetches and evaluates each block, and gives the statement that would finish. */
  public static SqlText of(StatementPlan plan, Transport transport, Workspace workspace)
      throws SQLException {
    ColumnTransfer transfer = new ColumnTransfer(transport, new Dictionary(workspace), workspace);
    Map<Integer, SqlText> answers = new HashMap<>();
    UnaryOperator<SqlText> resolve =
        text -> plan.resolve(text, id -> Objects.requireNonNull(answers.get(id)));
    for (Map.Entry<Integer, BlockPlan> entry : plan.blocks().entrySet()) {
      BlockPlan block = entry.getValue();
      BlockRun run =
          new BlockRun(
              block, transfer.read(block.fetches()), resolve, transfer, workspace, new Trace());
      // Groups that go straight to the caller come from a cursor.
      ColumnTable groups =
          block.finish().streamable() == null ? run.allGroups() : run.firstGroups(Short.MAX_VALUE);
      answers.put(entry.getKey(), run.finish(groups));
    }
    return resolve.apply(plan.text());
  }
}
