package io.connex.shell;

import java.sql.SQLException;

/** A failure whose message is all that the user needs. */
final class ShellException extends Exception {
  ShellException(String message) {
    super(message);
  }

  ShellException(String message, Exception cause) {
    super(message, cause);
  }

  static String describe(SQLException e) {
    return e.getMessage() + (e.getSQLState() == null ? "" : " (SQLState " + e.getSQLState() + ")");
  }
}
