package io.connex.route.common;

import io.connex.algebra.Declined;
import io.connex.algebra.Declined.Code;
import io.connex.source.Cancellation;
import io.connex.vocabulary.DatabaseFailure;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Sorts what can go wrong into what ends a statement and what sends it to the database instead. */
public final class Failures {
  private static final String REFUSED = "the database refused one of Connex's own statements";
  private static final String INTERNAL = "an internal fault";

  /**
   * The starts of SQLStates that the original would meet too, or after which it must not run: a
   * cancel, a time-out, a lost connection, a lock not granted, a deadlock, a closed H2 session.
   */
  private static final List<String> FINAL =
      List.of("57", "08", "55P03", "HYT00", "40", "25P03", "25P04", "90067", "90098", "90121");

  /** Bad data, a missing privilege, a function's own error, or its write in a read-only fetch. */
  private static final String DATA_ERRORS = "2[12].*|42501|P0.*|25006";

  /** What H2 checks only as it runs, and so may be the query's own mistake. */
  private static final String LATE_ERRORS = "90.*";

  /** The server is out of memory or disk, or the statement passes one of its limits. */
  private static final String RESOURCE_ERRORS = "5[34].*|HY001";

  private Failures() {}

  /** The error that the caller must get, or null if the original statement may still run. */
  public static @Nullable SQLException fatal(
      Throwable failure,
      Cancellation cancellation,
      Function<SQLException, @Nullable String> states) {
    SQLException error = errorOf(failure);
    String state = error == null ? "" : String.valueOf(states.apply(error));
    if (FINAL.stream().anyMatch(state::startsWith)) {
      // A driver without SQLStates reports Connex's own time-out as it does a lost connection.
      boolean unexplained =
          cancellation.cause() != null && error != null && error.getSQLState() == null;
      return unexplained ? cancellation.error() : error;
    }
    return cancellation.cause() == null ? null : cancellation.error();
  }

  /** The error for a result of which the caller has read a part, so that there is no way back. */
  public static SQLException midway(Throwable failure, Cancellation cancellation) {
    SQLException error = cancellation.cause() == null ? errorOf(failure) : cancellation.error();
    if (error != null) {
      return error;
    }
    Declined reason = reasonFor(failure);
    Log.fault(reason, failure);
    return new SQLException(
        "The rest of the result cannot be read: " + reason.getMessage(), "58000", failure);
  }

  public static @Nullable SQLException errorOf(Throwable failure) {
    if (failure instanceof DatabaseFailure wrapped) {
      return wrapped.error();
    }
    return failure instanceof SQLException error ? error : null;
  }

  public static Declined reasonFor(Throwable failure) {
    return reasonFor(failure, SQLException::getSQLState);
  }

  public static Declined reasonFor(
      Throwable failure, Function<SQLException, @Nullable String> states) {
    if (failure instanceof Declined declined) {
      return declined;
    }
    if (failure instanceof DatabaseFailure answer && answer.reason() != null) {
      return answer.reason();
    }
    if (failure instanceof OutOfMemoryError) {
      return new Declined(
          Code.RESOURCE, "the heap ran out before the budget", "connex.memory is too high");
    }
    SQLException error = errorOf(failure);
    if (error == null) {
      return new Declined(Code.INTERNAL_FAULT, INTERNAL, failure.toString());
    }
    String message = String.valueOf(error.getMessage()).lines().findFirst().orElse("");
    String state = String.valueOf(states.apply(error));
    if (state.matches(DATA_ERRORS)) {
      return Declined.suspect(Code.DATA_ERROR, REFUSED, message);
    }
    if (state.matches(LATE_ERRORS)) {
      return Declined.suspect(Code.OWN_SQL_REFUSED, REFUSED, message);
    }
    return new Declined(
        state.matches(RESOURCE_ERRORS) ? Code.RESOURCE : Code.OWN_SQL_REFUSED, REFUSED, message);
  }

  public static SQLException provenanceFailed(Declined reason, Throwable cause) {
    return unanswered("Connex cannot give the provenance of this query: ", reason, cause);
  }

  public static SQLException forcedRouteFailed(
      Route route, Declined reason, @Nullable Throwable cause) {
    return unanswered("connex.route=" + route + " cannot answer this query: ", reason, cause);
  }

  private static SQLException unanswered(String what, Declined reason, @Nullable Throwable cause) {
    String message = what + reason.getMessage();
    return reason.code() == Code.INTERNAL_FAULT
        ? new SQLException(message, "XX000", cause)
        : new SQLFeatureNotSupportedException(message, "0A000", cause);
  }
}
