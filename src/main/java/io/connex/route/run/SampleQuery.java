package io.connex.route.run;

import io.connex.engine.memory.IndexStore;
import io.connex.engine.memory.MemoryPool;
import io.connex.engine.memory.Workspace;
import io.connex.route.common.Route;
import io.connex.route.cost.LocalPrice;
import io.connex.route.cost.RememberingEstimator;
import io.connex.route.memory.DryRun;
import io.connex.route.planner.CachedPlans;
import io.connex.route.planner.PushdownCompiler;
import io.connex.route.planner.StatementPlan;
import io.connex.route.planner.StatementPlanner;
import io.connex.source.Estimator;
import io.connex.source.SqlExecutor;
import io.connex.source.postgres.SampleDatabase;
import io.connex.sql.FrontEnd;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.SqlText;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** A query over the {@link SampleDatabase}, which is planned and answered as a real one is. */
final class SampleQuery {
  /** The commonest forms, the plainest first. */
  static final List<String> TEXTS =
      List.of(
          """
          SELECT p.label, count(*) AS n, sum(a.price) AS s FROM parent p JOIN a ON a.id = p.id
          JOIN b ON b.id = p.id WHERE b.quantity >= 0 GROUP BY p.label ORDER BY 1""",
          """
          SELECT p.id, p.label, count(DISTINCT a.quantity) AS n, max(b.price) AS m,
            avg(CASE WHEN b.quantity IN (1, 2) THEN b.price * 2 ELSE 0 END) AS v
          FROM parent p LEFT JOIN a ON a.id = p.id LEFT JOIN b ON b.id = p.id
          GROUP BY 1, 2 HAVING count(*) > 1 ORDER BY n DESC LIMIT 10""",
          """
          SELECT count(*) AS n, sum(a.quantity * c.quantity) AS s FROM a, b, c
          WHERE a.id = b.id AND b.quantity = c.id AND c.label LIKE 'x%'""");

  private static final long MEMORY = 32 << 20;

  private final SampleDatabase database = new SampleDatabase();
  private final StatementPlanner planner;

  /** Parses, translates and prices the query. */
  SampleQuery(String sql) {
    ParsedStatement statement = new ParsedStatement(sql, database.syntax());
    LocalPrice.of(
        statement,
        statement.mentions().tables().stream()
            .collect(Collectors.toMap(table -> table, database::factsOf)),
        true);
    Estimator estimator = new RememberingEstimator(database);
    planner =
        new StatementPlanner(
            statement,
            new CachedPlans(),
            () -> new FrontEnd(statement, database, database.semantics()),
            estimator,
            new PushdownCompiler(statement, database, database, estimator),
            true,
            fetch -> false,
            () -> 0);
    planner.offers(MEMORY, false);
  }

  SqlText pushedDown() {
    return Objects.requireNonNull(planner.forced(Route.PUSHDOWN).pushdown());
  }

  /** The finish, with the groups in it. The memory comes from a pool of its own. */
  SqlText inMemory() {
    StatementPlan plan = planner.forced(Route.MEMORY);
    try (Workspace workspace = new Workspace(new MemoryPool(), MEMORY, () -> {}, IndexStore.NONE)) {
      return SqlExecutor.unchecked(() -> DryRun.of(plan, database.transport(), workspace));
    }
  }
}
