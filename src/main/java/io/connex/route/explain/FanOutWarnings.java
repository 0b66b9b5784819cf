package io.connex.route.explain;

import io.connex.algebra.Declined;
import io.connex.route.common.Failures;
import io.connex.route.common.Log;
import io.connex.route.common.Request;
import io.connex.route.run.ConnectionContext;
import io.connex.source.Session;
import io.connex.sql.FrontEnd;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.DatabaseFailure;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;

/** Looks for likely mistakes in a query, in a session of its own, whichever route it takes. */
final class FanOutWarnings {
  private static final Pattern ADDS_UP = Pattern.compile("(?i)\\b(sum|avg)\\b");

  private FanOutWarnings() {}

  /** Lines that start with {@code warning:}. A query that Connex cannot read has none. */
  static List<String> about(ConnectionContext connection, Request request) throws SQLException {
    String sql = request.sql();
    try {
      ParsedStatement statement =
          new ParsedStatement(sql, connection.database().syntax()).fromJdbc();
      return statement.mayJoin() && ADDS_UP.matcher(sql).find()
          ? find(connection, request, statement).stream().map(text -> "warning: " + text).toList()
          : List.of();
    } catch (Declined unreadable) {
      return List.of();
    }
  }

  private static List<String> find(
      ConnectionContext connection, Request request, ParsedStatement statement)
      throws SQLException {

    Session session = connection.database().open(connection.callsFor(request));
    List<String> found = List.of();
    try {
      if (statement.hasParameters()) {
        session.adoptParameters(statement.unterminated());
      }
      found =
          new FrontEnd(statement, session.catalog(), connection.database().semantics()).warnings();
    } catch (SQLException | DatabaseFailure | Declined failure) {
      SQLException fatal = Failures.fatal(failure, request.cancellation(), connection::stateOf);
      if (fatal != null) {
        throw fatal;
      }
      Log.fault(Failures.reasonFor(failure, connection::stateOf), failure);
    } finally {
      session.abandon();
    }
    return found;
  }
}
