package io.connex.route.explain;

import io.connex.algebra.Declined;
import io.connex.route.common.Decision;
import io.connex.route.common.Formats;
import io.connex.route.common.Request;
import io.connex.route.common.Route;
import io.connex.route.common.Trace;
import io.connex.route.planner.StatementPlan;
import io.connex.route.planner.TryChoice;
import io.connex.route.result.Outcome;
import io.connex.route.result.RowStream;
import io.connex.route.run.ConnectionContext;
import io.connex.route.run.QueryExecution;
import io.connex.route.run.QueryListener;
import io.connex.source.Cancellation;
import io.connex.source.SqlExecutor;
import io.connex.sql.syntax.StatementShape;
import io.connex.vocabulary.SqlText;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Answers {@code EXPLAIN CONNEX}: says what would be done and why, and with ANALYZE does it. */
public final class ExplainExecution {
  private static final String LABEL = "plan";

  private final ConnectionContext connection;
  private final Request request;
  private final boolean analyze;
  private final QueryListener listener;
  private final SqlExecutor executor;

  public ExplainExecution(
      ConnectionContext connection, Request explain, ExplainCommand command, QueryListener listener)
      throws SQLException {
    this.connection = connection;
    this.request =
        new Request(
            command.query(),
            explain.parameters(),
            explain.resultStatements(),
            explain.cancellation(),
            null);
    this.analyze = command.analyze();
    this.listener = listener;
    this.executor = connection.oneShot(connection.callsFor(request));
  }

  public Outcome answer() throws SQLException {
    QueryExecution.Explained explained =
        new QueryExecution(connection, connection.settings(), request, listener)
            .explain(analyze ? this::prepareForAllRows : null);
    QueryExecution.Result result = explained.result();
    List<String> lines =
        result instanceof QueryExecution.Planned planned
            ? byConnex(planned)
            : natively((QueryExecution.Unanswered) result);
    TryChoice.Step first = explained.first();
    if (first != null) {
      lines.addAll(2, List.of(tryLine(first), "shape: " + StatementShape.of(request.sql()).id()));
    }
    lines.addAll(FanOutWarnings.about(connection, request));
    lines.replaceAll(line -> line.replaceAll("\\R", " "));
    PreparedStatement statement =
        executor.prepare(queryFor(lines), request.resultStatements()::prepare);
    try {
      ResultSet rows = executor.executeQuery(statement);
      return new Outcome.Answered(rows, rows.getMetaData(), List.of(statement));
    } catch (SQLException failure) {
      statement.close();
      throw failure;
    }
  }

  private static List<String> byConnex(QueryExecution.Planned planned) throws SQLException {
    StatementPlan plan = planned.plan();
    List<String> steps = List.of();
    try (Outcome.Answered answered = planned.answer()) {
      if (answered != null) {
        planned.trace().done(() -> "read the result", count(answered));
        steps = planned.trace().lines();
      }
    }
    List<String> lines = new ArrayList<>(headOf(plan.decision()));
    lines.addAll(PlanPrinter.print(plan));
    plan.leftOut().stream()
        .map(reason -> "left to the database: " + reason.getMessage())
        .distinct()
        .forEach(lines::add);
    lines.addAll(steps);

    return lines;
  }

  /** As for the caller, whose fetch size is safe to use, but without its limit on rows. */
  private PreparedStatement prepareForAllRows(String query) throws SQLException {
    PreparedStatement statement = request.resultStatements().prepare(query);
    statement.setMaxRows(0);
    return statement;
  }

  private List<String> natively(QueryExecution.Unanswered unanswered) throws SQLException {
    if (unanswered.rejection() != null) {
      throw unanswered.rejection();
    }
    List<String> lines = new ArrayList<>(headOf(Decision.declined(unanswered.reason())));
    SqlText query = unanswered.query();
    if (analyze && query != null) {
      Trace trace = new Trace();
      trace.done(() -> "run the original statement", executor.query(query, rows -> count(rows)));
      lines.addAll(trace.lines());
    }
    return lines;
  }

  private static String tryLine(TryChoice.Step first) {
    boolean isNative = first.route() == Route.NATIVE;
    return "try: %s first, for up to %s; then %s"
        .formatted(
            isNative ? "the database" : first.route(),
            Formats.millis(first.limit()),
            isNative ? "Connex" : "the database");
  }

  private static List<String> headOf(Decision decision) {
    return List.of("route: " + decision.route(), "reason: " + decision.reason());
  }

  private static long count(Outcome.Answered answered) throws SQLException {
    RowStream stream = answered.stream();
    if (stream == null) {
      return count(answered.rows());
    }
    long count = 0;
    while (stream.next(Cancellation.Call::run)) {
      count++;
    }
    return count;
  }

  private static long count(ResultSet rows) throws SQLException {
    long count = 0;
    while (rows.next()) {
      count++;
    }
    return count;
  }

  /** A database without a dialect gets the plainest SQL there is, with nothing to escape. */
  private SqlText queryFor(List<String> lines) throws SQLException {
    try {
      return connection.database().lines(LABEL, lines);
    } catch (Declined unknown) {
      return SqlText.join(
          " UNION ALL ",
          lines.stream()
              .map(line -> "SELECT '" + line.replaceAll("[^\\w:.,= -]", "?") + "' AS " + LABEL)
              .toList());
    }
  }
}
