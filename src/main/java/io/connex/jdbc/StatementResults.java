package io.connex.jdbc;

import io.connex.jdbc.forward.ResultSetWrapper;
import io.connex.route.result.Outcome;
import io.connex.route.result.RowStream;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The results of a statement's latest execution, whether the vendor or Connex produced them. */
final class StatementResults {
  /** Some drivers never report the end of their results. */
  private static final int MAX_RESULTS = 1_000;

  private Statement owner;
  private final Statement vendor;

  private boolean vendorHasRun;
  private @Nullable ResultSetWrapper vendorRows;

  /** Set from an answered execution until the next one, also after its rows were closed. */
  private @Nullable AnsweredResultSet answer;

  private boolean answerIsCurrent;
  private @Nullable SQLWarning answerWarnings;

  StatementResults(Statement owner, Statement vendor) {
    this.owner = owner;
    this.vendor = vendor;
  }

  /** The vendor is about to execute, and closes its own earlier results then. */
  void expectVendorResults() throws SQLException {
    vendorHasRun = true;
    discardAnswer();
  }

  /** Leaves the statement as the start of an execution does. */
  void discardAll() throws SQLException {
    discardAnswer();
    // Closing the rows directly would set off the vendor's closeOnCompletion.
    try {
      for (int i = 0; vendorHasRun && i < MAX_RESULTS; i++) {
        vendorHasRun = vendor.getMoreResults() || vendor.getUpdateCount() != -1;
      }
    } catch (NullPointerException noResults) {
      // SQLite's driver throws this after executeUpdate, and MariaDB's after a failed first call.
      vendorHasRun = false;
    }
    vendor.clearWarnings();
  }

  void discardAnswer() throws SQLException {
    AnsweredResultSet previous = answer;
    if (previous != null) {
      answer = null;
      previous.release();
    }
  }

  ResultSet present(Outcome.Answered answered, ConnexConnection connection) throws SQLException {
    RowStream stream = answered.stream();
    AnsweredResultSet rows =
        stream == null
            ? new AnsweredResultSet(owner, answered)
            : new StreamedResultSet(owner, answered, connection.track(stream), connection);
    answer = rows;
    answerIsCurrent = true;
    answerWarnings = answered.statements().get(0).getWarnings();
    return rows;
  }

  void ownedBy(Statement other) {
    owner = other;
  }

  /** Gives the same wrapper for as long as the vendor gives the same rows. */
  ResultSet wrap(ResultSet rows) {
    if (vendorRows == null || !vendorRows.wraps(rows)) {
      vendorRows = new ResultSetWrapper(owner, rows);
    }
    return vendorRows;
  }

  @Nullable ResultSet current() throws SQLException {
    if (answer != null) {
      return answerIsCurrent ? answer : null;
    }
    ResultSet rows = vendor.getResultSet();
    return rows == null ? null : wrap(rows);
  }

  /** An answer is a single result set: it has no update count, and nothing comes after it. */
  boolean isAnswer() {
    return answer != null;
  }

  /** Does for an answer what {@link Statement#getMoreResults(int)} does. */
  void movePastAnswer(int whatToClose) throws SQLException {
    boolean closes =
        switch (whatToClose) {
          case Statement.CLOSE_CURRENT_RESULT -> answerIsCurrent;
          case Statement.CLOSE_ALL_RESULTS -> true;
          default -> false;
        };
    answerIsCurrent = false;
    if (closes && answer != null) {
      answer.release();
    }
  }

  @Nullable SQLWarning warnings() throws SQLException {
    return answer != null ? answerWarnings : vendor.getWarnings();
  }

  void clearWarnings() throws SQLException {
    vendor.clearWarnings();
    answerWarnings = null;
  }

  /** Interrupts rows that are being streamed. */
  void cancelFetch() throws SQLException {
    AnsweredResultSet rows = answer;
    if (rows != null) {
      rows.cancelFetch();
    }
  }
}
