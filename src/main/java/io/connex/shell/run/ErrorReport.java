package io.connex.shell.run;

import io.connex.shell.console.DisplayText;
import io.connex.shell.console.ShellException;
import io.connex.shell.script.Entry;
import io.connex.shell.script.Passwords;
import io.connex.shell.script.Token;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;

/** Words a database's error as one line, and marks the place in the statement that it means. */
final class ErrorReport {
  /** Code points shown on either side of the mark. */
  private static final int CONTEXT = 50;

  /** H2 and DuckDB repeat the statement. */
  private static final Pattern ECHO =
      Pattern.compile("(?s); SQL statement:\\n.*|\\s*\\nLINE \\d+: .*");

  private ErrorReport() {}

  static ShellException of(Entry entry, List<Token> tokens, SQLException error) {
    String sql = entry.sql();
    String message = ECHO.matcher(String.valueOf(error.getMessage())).replaceFirst("");
    ErrorPosition.Found found = new ErrorPosition(sql, tokens).in(message, error.getSQLState());
    int position = found.index();
    int line = (int) sql.chars().limit(Math.max(0, position)).filter(c -> c == '\n').count();
    boolean secret = Passwords.mayBeIn(sql);
    return new ShellException(
        entry.locate(line)
            + wording(found.message(), secret, tokens)
            + ShellException.stateOf(error),
        position < 0 || secret ? List.of() : mark(sql, position),
        error);
  }

  private static String wording(String message, boolean secret, List<Token> tokens) {
    String text =
        message.replace(
            "COPY commands are only supported using the CopyManager API.",
            "the shell has no COPY to or from the client; to export, use --format csv --exact.");
    // MySQL may cut what it quotes in the middle of a password.
    return secret
        ? Passwords.hide(ErrorPosition.MYSQL.matcher(text).replaceFirst("here"), tokens)
        : text;
  }

  private static List<String> mark(String sql, int position) {
    int end = sql.indexOf('\n', position);
    String before = sql.substring(sql.lastIndexOf('\n', position - 1) + 1, position);
    String after = sql.substring(position, end < 0 ? sql.length() : end);
    if (length(before) > CONTEXT) {
      before = "..." + before.substring(before.offsetByCodePoints(before.length(), -CONTEXT));
    }
    if (length(after) > CONTEXT) {
      after = after.substring(0, after.offsetByCodePoints(0, CONTEXT)) + "...";
    }
    before = DisplayText.escapeControls(before.replace('\t', ' '));
    return List.of(
        "  " + before + after.replace('\t', ' '),
        "  " + " ".repeat(DisplayText.width(before)) + "^");
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
