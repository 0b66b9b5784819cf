package io.connex.it.differential;

import io.connex.FaultWatch;
import io.connex.it.differential.Verdict.Agreed;
import io.connex.it.differential.Verdict.Declined;
import io.connex.it.differential.Verdict.Differed;
import io.connex.it.differential.Verdict.Rejected;
import io.connex.it.generator.Construct;
import io.connex.it.generator.GeneratedQuery;
import io.connex.it.generator.Schema;
import io.connex.it.generator.Vocabulary;
import io.connex.it.support.Answer;
import io.connex.it.support.Comparison;
import io.connex.it.support.Difference;
import io.connex.it.support.Explanation;
import io.connex.it.support.Gaps.Rule;
import io.connex.it.support.Query;
import io.connex.it.support.Sql;
import io.connex.it.support.SqlErrors;
import io.connex.it.support.TestDatabase;
import io.connex.it.support.Vendor;
import io.connex.route.explain.Inspector;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Holds a database with one schema at a time, and gives a verdict on queries over it. */
final class Judge implements AutoCloseable {
  private static final int PLAIN_SECONDS = 5;
  private static final int CONNEX_SECONDS = 30;
  private static final int FRAMES_SHOWN = 6;

  /** EXPLAIN CONNEX costs as much as the query itself. */
  private static final int EXPLAINED_ONE_IN = 8;

  final Vocabulary vocabulary;
  private final Vendor vendor;
  private final String route;
  private final TestDatabase database;
  private final Connection plain;
  private final Connection forced;
  private final Connection auto;
  private List<String> dropStatements = List.of();

  Judge(Vendor vendor, String route) throws SQLException {
    this.vendor = vendor;
    this.route = route;
    // Starts the watch where JUnit has not.
    FaultWatch.take();
    database = vendor.createDatabase();
    database.execute(Schema.prelude(vendor).toArray(String[]::new));
    plain = database.plain();
    vocabulary = new Vocabulary(plain);
    forced = database.connex("connex.route=" + route);
    auto = database.connex("connex.route=auto");
  }

  Vendor vendor() {
    return vendor;
  }

  /** Whether the database's gaps allow any query to be declined for a reason. */
  boolean excuses(String reason) {
    return vendor.gaps().says(Rule.MAY_DECLINE, route, reason);
  }

  /** Table names repeat while the connections stay open, so Connex must notice the DDL. */
  void install(Schema schema) throws SQLException {
    List<String> statements = new ArrayList<>(dropStatements);
    statements.addAll(schema.createStatements());
    Sql.execute(plain, statements.toArray(String[]::new));
    dropStatements = schema.dropStatements();
  }

  /** A fault fails the query even where Connex recovers from it, or declines. */
  Verdict judge(GeneratedQuery generated) throws SQLException {
    Verdict verdict = judgeAnswer(generated);
    List<Throwable> faults = FaultWatch.take();
    return faults.isEmpty() ? verdict : failure("crash or own SQL refused:", faults.get(0));
  }

  private Verdict judgeAnswer(GeneratedQuery generated) throws SQLException {
    Query query = generated.query();
    Answer expected;
    try {
      expected = query.run(plain, PLAIN_SECONDS);
    } catch (SQLException rejection) {
      return judgeRejected(query, rejection);
    }
    try {
      Inspector inspector = forced.unwrap(Inspector.class);
      Optional<Difference> difference = compare(query, expected, forced);
      Inspector.Verdict taken = inspector.takeVerdict();
      if (difference.isPresent()) {
        return new Differed(difference.get());
      }
      // A query that Connex mistakes for no aggregate passes through even on the forced route.
      if (taken == null || !taken.route().equals(route)) {
        return new Declined("passed through: " + taken);
      }
      if (generated.seed() % EXPLAINED_ONE_IN == 0) {
        Explanation.of(forced, query).assertRoute(route);
      }
      return new Agreed(hasValues(expected));
    } catch (SQLException error) {
      return judgeError(generated, expected, error);
    } catch (RuntimeException | AssertionError | StackOverflowError crash) {
      return failure("crash " + crash.getClass().getSimpleName(), crash);
    }
  }

  private Verdict judgeError(GeneratedQuery generated, Answer expected, SQLException error) {
    if (SqlErrors.isDeclined(error)) {
      return new Declined(error.getMessage());
    }
    if (!SqlErrors.isOverflow(error) || !generated.constructs().contains(Construct.MAY_OVERFLOW)) {
      return failure("error " + error.getSQLState(), error);
    }
    try {
      return compare(generated.query(), expected, auto)
          .<Verdict>map(Differed::new)
          .orElse(new Declined("an expression overflowed in a row that the join drops"));
    } catch (SQLException notRecovered) {
      return failure("no fall-back", notRecovered);
    }
  }

  private Verdict judgeRejected(Query query, SQLException expected) {
    Verdict rejected = new Rejected(SqlErrors.describe(expected));
    if (expected instanceof SQLTimeoutException
        || SqlErrors.CANCELLED.equals(SqlErrors.stateOf(expected))) {
      return rejected;
    }
    try {
      query.run(forced, CONNEX_SECONDS);
      return SqlErrors.isOverflow(expected)
          ? rejected
          : new Differed(new Difference("missing error", SqlErrors.describe(expected)));
    } catch (SQLException actual) {
      boolean validButDeclined = SqlErrors.isDataError(expected) && SqlErrors.isDeclined(actual);
      return validButDeclined
          ? rejected
          : SqlErrors.difference(expected, actual).<Verdict>map(Differed::new).orElse(rejected);
    } catch (RuntimeException | AssertionError | StackOverflowError crash) {
      return failure("crash " + crash.getClass().getSimpleName(), crash);
    }
  }

  private Optional<Difference> compare(Query query, Answer expected, Connection connex)
      throws SQLException {
    return new Comparison(query, expected).with(query.run(connex, CONNEX_SECONDS), plain);
  }

  /** An aggregate over no rows has a row too, but one of only NULL and 0. */
  private static boolean hasValues(Answer answer) {
    return answer.rows().stream()
        .flatMap(List::stream)
        .anyMatch(cell -> cell.text() != null && !cell.text().equals("0"));
  }

  private static Verdict failure(String kind, Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String frames =
        Arrays.stream(root.getStackTrace())
            .map(StackTraceElement::toString)
            .filter(frame -> frame.contains("io.connex"))
            .limit(FRAMES_SHOWN)
            .collect(Collectors.joining("\n  at ", "\n  at ", ""));
    return new Differed(new Difference(kind, thrown + frames));
  }

  @Override
  public void close() throws SQLException {
    try (database;
        plain;
        forced) {
      auto.close();
    }
  }
}
