package io.connex.shell;

import io.connex.shell.TextRows.Column;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Comma-separated rows under a header. NULL is an empty cell, and empty text is {@code ""}. */
final class CsvPrinter implements ResultPrinter {
  private static final Pattern FORMULA_START = Pattern.compile("[\\t\\r]|\\s*+[=+@-]");
  private static final Pattern SIGNED_NUMBER = Pattern.compile("[+-]\\d+(\\.\\d+)?");

  /** Spreadsheets in many locales split at semicolons and tabs too. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\\t\\r\\n]");

  private final Terminal terminal;
  private final boolean guardFormulas;
  private boolean noticeGiven;

  CsvPrinter(Terminal terminal, boolean guardFormulas) {
    this.terminal = terminal;
    this.guardFormulas = guardFormulas;
  }

  @Override
  public void printRows(TextRows rows) throws SQLException, IOException {
    List<Column> columns = rows.columns();
    for (int i = 0; i < columns.size(); i++) {
      printCell(i, columns.get(i).label(), false);
    }
    terminal.out().write('\n');
    while (rows.next()) {
      List<@Nullable String> cells = rows.cells();
      for (int i = 0; i < columns.size(); i++) {
        printCell(i, cells.get(i), columns.get(i).isNumber());
      }
      terminal.out().write('\n');
    }
  }

  /** Prints nothing, so that the output holds only rows. */
  @Override
  public void printUpdateCount(int count) {}

  private void printCell(int index, @Nullable String value, boolean isNumber) throws IOException {
    if (index > 0) {
      terminal.out().write(',');
    }
    if (value != null) {
      String text = guardFormulas && !isNumber ? guarded(value) : value;
      boolean quoted = text.isEmpty() || NEEDS_QUOTES.matcher(text).find();
      terminal.out().write(quoted ? '"' + text.replace("\"", "\"\"") + '"' : text);
    }
  }

  private String guarded(String text) {
    if (!FORMULA_START.matcher(text).lookingAt() || SIGNED_NUMBER.matcher(text).matches()) {
      return text;
    }
    if (!noticeGiven) {
      noticeGiven = true;
      terminal.report(
          "notice: put ' before text that a spreadsheet would run as a formula;"
              + " --exact leaves it as it is");
    }
    return "'" + text;
  }
}
