package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.source.Calls;
import io.connex.source.Cancellation;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Answers {@code EXPLAIN CONNEX}: says what would be done and why, and with ANALYZE does it. */
final class Explanation {
  private static final String LABEL = "plan";

  private final Router router;
  private final Journey journey;
  private final boolean analyze;
  private final Request request;
  private final String sql;
  private final Calls calls;

  Explanation(Router router, Request request, ExplainCommand command) throws SQLException {
    this.router = router;
    this.journey = new Journey(router, request, command.query());
    this.analyze = command.analyze();
    this.request = request;
    this.sql = command.query();
    this.calls = router.oneShot(journey.calls);
  }

  Outcome answer(Calls.Preparer results) throws SQLException {
    List<String> lines = new ArrayList<>(journey.travel(this::byConnex, this::natively));
    lines.addAll(Warnings.about(router, request, sql));
    lines.replaceAll(line -> line.replaceAll("\\R", " "));
    PreparedStatement statement = calls.prepare(queryFor(lines), results);
    try {
      ResultSet rows = calls.executeQuery(statement);
      return new Outcome.Answered(rows, rows.getMetaData(), List.of(statement));
    } catch (SQLException failure) {
      statement.close();
      throw failure;
    }
  }

  private List<String> byConnex(StatementPlan plan, Attempt attempt) throws SQLException {
    List<String> steps = new ArrayList<>();
    if (analyze) {
      try (Outcome.Answered answered = attempt.run(plan, this::prepareForAllRows)) {
        attempt.trace.done(() -> "read the result", count(answered));
      }
      steps.addAll(attempt.trace.lines());
    }
    List<String> lines = new ArrayList<>(headOf(plan.decision()));
    lines.addAll(PlanPrinter.print(plan));
    plan.leftOut().stream()
        .map(reason -> "left to the database: " + reason.getMessage())
        .distinct()
        .forEach(lines::add);
    lines.addAll(steps);
    if (!analyze) {
      attempt.abandon();
    }
    return lines;
  }

  /** As for the caller, whose fetch size is safe to use, but without its limit on rows. */
  private PreparedStatement prepareForAllRows(String query) throws SQLException {
    PreparedStatement statement = request.resultStatements().prepare(query);
    statement.setMaxRows(0);
    return statement;
  }

  private List<String> natively(Declined reason, Throwable cause) throws SQLException {
    Optional<SQLException> rejection = journey.rejection(cause);
    if (rejection.isPresent()) {
      throw rejection.get();
    }
    List<String> lines = new ArrayList<>(headOf(Decision.declined(reason)));
    SqlText query = journey.query();
    if (analyze && query != null) {
      Trace trace = new Trace();
      trace.done(() -> "run the original statement", calls.query(query, rows -> count(rows)));
      lines.addAll(trace.lines());
    }
    return lines;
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
      return router.database().lines(LABEL, lines);
    } catch (Declined unknown) {
      return SqlText.join(
          " UNION ALL ",
          lines.stream()
              .map(line -> "SELECT '" + line.replaceAll("[^\\w:.,= -]", "?") + "' AS " + LABEL)
              .toList());
    }
  }
}
