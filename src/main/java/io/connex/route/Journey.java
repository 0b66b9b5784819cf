package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.source.Calls;
import io.connex.source.Database;
import io.connex.source.Parameters;
import io.connex.sql.syntax.Statement;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One execution of one statement. */
final class Journey {
  private static final BoundedCache<List<Object>, Statement> PARSED =
      new BoundedCache<>(1 << 19, key -> 200 + ((String) key.get(0)).length());

  private final Router router;
  private final Settings settings;
  private final Request request;
  private final String sql;
  private final Calls calls;
  private final long start = System.nanoTime();
  private final List<Declined> reasons = new ArrayList<>();
  private @Nullable Attempt attempt;

  Journey(Router router, Settings settings, Request request, String sql) {
    this.router = router;
    this.settings = settings;
    this.request = request;
    this.sql = sql;
    Parameters parameters = request.parameters();
    this.calls =
        new Calls(
            router.vendor(),
            parameters == null ? (i, s, p) -> {} : parameters,
            request.cancellation());
  }

  Outcome answer() throws SQLException {
    try {
      StatementPlan plan = plan();
      Outcome answered = attempt.run(plan, request.resultStatements()::prepare);
      Decision.of(Route.MEMORY, "forced").record(System.nanoTime() - start);
      return answered;
    } catch (SQLException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
      Declined reason = end(failure);
      boolean invalid = attempt != null && !attempt.isValid();
      if (settings.route() == Route.MEMORY
          && !invalid
          && !reason.kind().equals(Statement.NOT_A_QUERY)) {
        if (reason.kind().equals(Failures.REFUSED)) calls.query(original, ResultSet::next);
        throw Failures.forcedRouteFailed(reason, failure);
      }
      return new Outcome.PassThrough(nanos -> Decision.declined(reason).record(nanos));
    }
  }

  SqlText original;

  private Declined end(Throwable failure) throws SQLException {
    SQLException fatal = Failures.fatal(failure, request.cancellation());
    if (fatal != null) {
      try {
        if (attempt != null) attempt.fail();
      } catch (SQLException e) {
        fatal.addSuppressed(e);
      }
      throw fatal;
    }
    if (attempt != null) attempt.abandon();
    return Failures.reasonFor(failure);
  }

  private StatementPlan plan() throws SQLException {
    Database database = router.database();
    Statement statement = new Statement(sql, database.syntax());
    if (statement.text().blocks().isEmpty()) throw new Declined(Statement.NOT_A_QUERY);
    attempt = new Attempt(database, settings, calls);
    original = statement.original();
    attempt.describe(original);
    return attempt.plan(statement, reasons);
  }

  Outcome explain(boolean analyze) throws SQLException {
    List<String> lines = new ArrayList<>();
    try {
      StatementPlan plan = plan();
      lines.add("route: memory");
      lines.add("reason: forced");
      lines.addAll(PlanPrinter.print(List.copyOf(plan.blocks().values())));
      if (analyze) {
        attempt.run(plan, router.vendor()::prepareStatement).close();
        lines.addAll(attempt.trace.lines());
      } else attempt.abandon();
    } catch (SQLException | RuntimeException failure) {
      lines = List.of("route: native", "reason: " + end(failure).getMessage());
    }
    PreparedStatement statement =
        calls.prepare(router.database().lines("plan", lines), request.resultStatements()::prepare);
    ResultSet rows = statement.executeQuery();
    return new Outcome.Answered(rows, rows.getMetaData(), List.of(statement));
  }
}
