package io.connex.it.support;

import io.connex.dialect.Dialect;
import io.connex.source.duckdb.DuckDbDialect;
import io.connex.source.sqlite.SqliteDialect;
import io.connex.source.trino.TrinoDialect;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads and compares the errors of every driver. */
public final class SqlErrors {
  /** The SQLState of an aggregate query that cannot take a forced route. */
  public static final String DECLINED = "0A000";

  /** The SQLState after a cancel or a time-out. */
  public static final String CANCELLED = "57014";

  private SqlErrors() {}

  /** Two errors are the same if their states and messages are. */
  public static Optional<Difference> difference(SQLException expected, SQLException actual) {
    boolean same =
        Objects.equals(expected.getSQLState(), actual.getSQLState())
            && settledMessageOf(expected).equals(settledMessageOf(actual));
    String detail = "expected " + describe(expected) + "\n but got " + describe(actual);
    return same ? Optional.empty() : Optional.of(new Difference("other error", detail));
  }

  /** Which bad number the database meets first can change from one run to the next. */
  private static String settledMessageOf(SQLException error) {
    return isDataError(error)
        ? messageOf(error).replaceAll("-?\\b\\d[\\d.]*", "#")
        : messageOf(error);
  }

  public static boolean isDeclined(SQLException error) {
    return DECLINED.equals(error.getSQLState());
  }

  /** Whether a number left its type's range, where Connex may give the exact value instead. */
  public static boolean isOverflow(SQLException error) {
    // MySQL's driver gives the server's error 1690 the state of a text that is too long.
    return error.getErrorCode() == 1690
        || stateOf(error).equals("22003")
        || stateOf(error).equals("22004");
  }

  public static boolean isDataError(SQLException error) {
    return stateOf(error).startsWith("22");
  }

  /** Some drivers give no SQLState, only codes or words of their own. */
  public static String stateOf(SQLException error) {
    if (error.getSQLState() != null) {
      return error.getSQLState();
    }
    boolean ofTrino = String.valueOf(error.getMessage()).startsWith("Query failed (#");
    List<Dialect> dialects =
        ofTrino ? List.of(new TrinoDialect()) : List.of(new DuckDbDialect(), new SqliteDialect());
    return dialects.stream()
        .map(dialect -> dialect.stateOf(error))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("");
  }

  /** MariaDB's driver names the connection in each message, and Trino's the query. */
  public static String messageOf(SQLException error) {
    return String.valueOf(error.getMessage())
        .replaceFirst("^\\(conn=\\d+\\) |\\(#\\w+\\): (line \\d+:\\d+)?", "");
  }

  public static String describe(SQLException error) {
    return "[" + error.getSQLState() + "] " + error.getMessage();
  }
}
