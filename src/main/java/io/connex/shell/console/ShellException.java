package io.connex.shell.console;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A failure whose message is all that the user needs. */
public final class ShellException extends Exception {
  private final List<String> excerpt;

  public ShellException(String message) {
    this(message, List.of(), null);
  }

  public ShellException(String message, Exception cause) {
    this(message, List.of(), cause);
  }

  /** The excerpt is the lines that show where the fault lies. */
  public ShellException(String message, List<String> excerpt, @Nullable Exception cause) {
    super(message, cause);
    this.excerpt = excerpt;
  }

  /** As in "cannot read a.sql: no such file". */
  public static ShellException cannot(String what, IOException e) {
    String cause = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    if (e instanceof NoSuchFileException) {
      cause = "no such file";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
    }
    return new ShellException("cannot " + what + ": " + cause, e);
  }

  /** Words whatever can end a statement or a command. */
  public static ShellException of(Throwable failure) {
    if (failure instanceof ShellException known) {
      return known;
    }
    if (failure instanceof SQLException refusal) {
      return new ShellException(describe(refusal), refusal);
    }
    if (failure instanceof IOException unwritable) {
      return cannot("write the output", unwritable);
    }
    return new ShellException(
        failure instanceof OutOfMemoryError
            ? "out of memory; allow more, as in JAVA_OPTS=-Xmx8g, or ask for fewer rows"
            : "internal error: " + failure);
  }

  public static String describe(SQLException e) {
    return e.getMessage() + stateOf(e);
  }

  public static String stateOf(SQLException e) {
    return e.getSQLState() == null ? "" : " (SQLState " + e.getSQLState() + ")";
  }

  List<String> excerpt() {
    return excerpt;
  }
}
