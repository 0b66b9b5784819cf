package io.connex.shell.format;

import io.connex.shell.console.DisplayText;
import io.connex.shell.console.ShellException;
import io.connex.shell.console.Streams;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The current destination and format of results. */
public final class Output implements AutoCloseable {
  private final Streams streams;
  private final boolean exact;
  private final FormulaGuard formulas;
  private Format format;
  private boolean expanded;
  private @Nullable Writer file;

  /** When exact, csv and tsv change nothing in a value. */
  public Output(Streams streams, Format format, boolean exact) {
    this.streams = streams;
    this.format = format;
    this.exact = exact;
    this.formulas = new FormulaGuard(streams);
  }

  public Format format() {
    return format;
  }

  public void setFormat(Format other) {
    format = other;
  }

  public boolean isExpanded() {
    return expanded;
  }

  public void setExpanded(boolean on) {
    expanded = on;
  }

  /** Sends results to a file until {@link #close}. */
  public void redirect(Path target) throws ShellException, IOException {
    close();
    try {
      // Files.newBufferedWriter would fail on half a surrogate pair, which H2 can store.
      file =
          new BufferedWriter(
              new OutputStreamWriter(Files.newOutputStream(target), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw ShellException.cannot("write " + target, e);
    }
  }

  public void print(Rows rows) throws SQLException, IOException {
    try {
      printer().print(rows, out());
    } finally {
      out().flush();
    }
  }

  /** Only a table says this, so that the other formats hold nothing but rows. */
  public void printUpdateCount(long count) throws IOException {
    if (format == Format.TABLE) {
      printLine(count == 0 ? "OK" : "OK, " + DisplayText.rows(count));
    }
  }

  public void printLine(String line) throws IOException {
    out().write(DisplayText.escapeControls(line) + "\n");
    out().flush();
  }

  /** Prints several lines, exactly as they are unless they go to a terminal. */
  public void printText(String text) throws IOException {
    for (String line : text.split("\n", -1)) {
      out().write((isOnTerminal() ? DisplayText.escapeControls(line) : line) + "\n");
    }
    out().flush();
  }

  /** Goes back to standard output. */
  @Override
  public void close() throws IOException {
    Writer open = file;
    file = null;
    if (open != null) {
      open.close();
    }
  }

  private boolean isOnTerminal() {
    return file == null && streams.terminals().out();
  }

  private Writer out() {
    return file == null ? streams.out() : file;
  }

  private ResultPrinter printer() {
    return switch (format) {
      case TABLE -> expanded ? new RecordPrinter() : new TablePrinter();
      case JSON -> new JsonPrinter();
      case MARKDOWN -> new MarkdownPrinter();
      case CSV, TSV ->
          new DelimitedPrinter(
              format == Format.TSV,
              exact ? UnaryOperator.identity() : formulas::guard,
              !exact && isOnTerminal());
    };
  }
}
