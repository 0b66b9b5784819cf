package io.connex.route.result;

import io.connex.route.common.Trace;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.SqlText;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vendor statements behind one answer: the original, which is only described, and the one whose
 * rows the caller reads.
 */
public final class ResultDelivery {
  private final Session session;
  private final Trace trace;
  private final List<Statement> statements = new ArrayList<>();
  private @Nullable ResultSetMetaData metadata;
  private boolean valid;

  public ResultDelivery(Session session, Trace trace) {
    this.session = session;
    this.trace = trace;
  }

  /** Has the database check a query, and describe the result that it would give. */
  public void describe(ParsedStatement query) throws SQLException {
    metadata = session.describeAhead(query.unterminated()).orElse(null);
    valid = metadata != null;
    if (!valid) {
      describe(query.original());
    }
  }

  /** The same for any text, which is sure not to run. */
  public void describe(SqlText original) throws SQLException {
    // The line break keeps it apart from the caller's own statement in the driver's cache.
    PreparedStatement statement = session.executor().prepareToDescribe(SqlText.of(original, "\n"));
    statements.add(statement);
    metadata = session.executor().metadataOf(statement);
    valid = true;
  }

  /** Whether the database has accepted that text. */
  public boolean isValid() {
    return valid;
  }

  public ResultTypes types() {
    return new ResultTypes(session, metadata);
  }

  /** Runs the statement that gives the answer, and on success ends the session. */
  public Outcome.Answered finish(SqlText query, SqlExecutor.Preparer results) throws SQLException {
    trace.enter(Trace.FINISHING, null);
    ResultSet rows =
        session.finish(
            query,
            sql -> {
              PreparedStatement statement = results.prepare(sql);
              statements.add(0, statement);
              return statement;
            });
    ResultTypes types = types();
    types.require(rows);
    session.complete();
    trace.done(() -> "finish in the database", -1);
    return new Outcome.Answered(rows, types.describe(rows), List.copyOf(statements));
  }

  /** Closes the statements, since no answer will come of them. */
  public void discard() throws SQLException {
    for (Statement statement : statements) {
      statement.close();
    }
  }
}
