package io.connex.route;

import io.connex.algebra.Declined;
import io.connex.catalog.SqlText;
import io.connex.engine.MemoryPool;
import io.connex.engine.Workspace;
import io.connex.source.Calls;
import io.connex.source.Database;
import io.connex.source.Session;
import io.connex.sql.FrontEnd;
import io.connex.sql.syntax.Statement;
import io.connex.sql.translate.BlockPlan;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One try at the memory route. Each step throws if it cannot go on, and the try must then be ended
 * by {@link #abandon} or {@link #fail}.
 */
final class Attempt {
  /** One pool for the process, so that the budget bounds all running queries together. */
  static final MemoryPool MEMORY = new MemoryPool();

  final Trace trace = new Trace();

  private final Database database;
  private final Settings settings;
  private final Calls calls;
  private final Session session;
  private final List<java.sql.Statement> statements = new ArrayList<>();
  private @Nullable ResultSetMetaData metadata;

  Attempt(Database database, Settings settings, Calls calls) throws SQLException {
    this.database = database;
    this.settings = settings;
    this.calls = calls;
    this.session = database.open(calls);
  }

  /** Has the database check the original text, and describe the result that it would give. */
  void describe(SqlText original) throws SQLException {
    // The line break keeps it apart from the caller's own statement in the driver's cache.
    PreparedStatement statement =
        session.calls().prepare(SqlText.of(original, "\n"), calls.connection()::prepareStatement);
    statements.add(statement);
    metadata = session.calls().metadataOf(statement);
    if (original.has(SqlText.Parameter.class)) {
      session.adoptParameters(statement);
    }
  }

  boolean isValid() {
    return metadata != null;
  }

  /** The blocks to answer. Throws the first reason if there is none. */
  StatementPlan plan(Statement statement, List<Declined> reasons) {
    FrontEnd frontEnd = new FrontEnd(statement, session.catalog(), database.semantics());
    BlockSelector selector =
        new BlockSelector(frontEnd::translate, (b, p) -> p, settings.route() == Route.MEMORY);
    Map<Integer, BlockPlan> blocks = selector.select(statement.text());
    if (blocks.isEmpty()) {
      throw selector.reasons().get(0);
    }
    reasons.addAll(selector.reasons());
    trace.done(() -> "plan", -1);
    return new StatementPlan(statement.text(), blocks, frontEnd.hidesReads());
  }

  /** Runs a plan, and on success ends the try. */
  Outcome.Answered run(StatementPlan plan, Calls.Preparer results) throws SQLException {
    try (Workspace workspace =
        new Workspace(MEMORY, settings.memoryBytes(), () -> Failures.check(calls.cancellation()))) {
      SqlText finish = new MemoryRun(plan, session, workspace, trace).finish();
      PreparedStatement statement = session.calls().prepare(finish, results);
      statements.add(0, statement);
      ResultSet rows = session.calls().executeQuery(statement);
      ResultSetMetaData described = java.util.Objects.requireNonNull(metadata);
      requireSameTypes(described, rows.getMetaData());
      session.complete();
      trace.done(() -> "finish in the database", -1);
      return new Outcome.Answered(rows, described, List.copyOf(statements));
    }
  }

  private static void requireSameTypes(ResultSetMetaData expected, ResultSetMetaData actual)
      throws SQLException {
    for (int column = 1; column <= expected.getColumnCount(); column++) {
      if (expected.getColumnCount() != actual.getColumnCount()
          || expected.getColumnType(column) != actual.getColumnType(column)) {
        throw new Declined("a column would have another type", expected.getColumnLabel(column));
      }
    }
  }

  void abandon() throws SQLException {
    closeStatements();
    session.abandon();
  }

  void fail() throws SQLException {
    closeStatements();
    session.fail();
  }

  private void closeStatements() throws SQLException {
    for (java.sql.Statement statement : statements) {
      statement.close();
    }
  }
}
