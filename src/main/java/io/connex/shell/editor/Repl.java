package io.connex.shell.editor;

import io.connex.shell.console.DisplayText;
import io.connex.shell.console.ShellException;
import io.connex.shell.console.Streams;
import io.connex.shell.run.Shell;
import io.connex.shell.script.ScriptSplitter;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Map;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;

/** The interactive loop: edits a statement until it is whole, runs it, and survives its errors. */
public final class Repl {
  private static final Map<String, String> PLAIN_WORDS =
      Map.of("help", "\\?", "quit", "\\q", "exit", "\\q");

  private final Shell shell;
  private final Streams streams;

  public Repl(Shell shell, Streams streams) {
    this.shell = shell;
    this.streams = streams;
  }

  public void run(Keyboard keyboard) throws ShellException, SQLException {
    Terminal terminal = keyboard.terminal();
    LineReader reader = readerOn(terminal);
    // While a line is edited, the reader puts a handler of its own in this one's place.
    terminal.handle(Terminal.Signal.INT, signal -> shell.cancel());
    shell.setTiming(true);
    streams.tell(shell.link().describe());
    streams.tell("End a statement with ; and complete with Tab. \\d lists tables, and \\? helps.");
    while (!shell.isFinished()) {
      try {
        execute(spelledOut(reader.readLine(prompt())));
      } catch (UserInterruptException abandoned) {
        // Ctrl-C drops what was typed.
      } catch (EndOfFileException quit) {
        return;
      }
    }
  }

  private void execute(String text) {
    try {
      shell.run(ScriptSplitter.split("", text, shell.flavor()));
    } catch (ShellException | IOException | RuntimeException | OutOfMemoryError e) {
      streams.report(ShellException.of(e));
      if (shell.link().isLost()) {
        streams.tell("The connection is lost; \\c opens it again.");
      }
    }
  }

  /** JLine takes a percent sign in a prompt for a pattern. */
  private String prompt() {
    String name = DisplayText.escapeControls(shell.link().name()).replace("%", "%%");
    return name + (shell.link().inTransaction() ? "*> " : "> ");
  }

  private static String spelledOut(String text) {
    return PLAIN_WORDS.getOrDefault(text.strip().replace(";", "").toLowerCase(Locale.ROOT), text);
  }

  private ParsedLine parse(String text, int cursor, Parser.ParseContext context) {
    if (context == Parser.ParseContext.COMPLETE) {
      return Completion.wordAt(text, cursor);
    }
    if (context == Parser.ParseContext.ACCEPT_LINE
        && !ScriptSplitter.isComplete(spelledOut(text), shell.flavor())) {
      throw new EOFError(-1, -1, "The statement goes on");
    }
    return new Word(text, cursor, cursor);
  }

  private LineReader readerOn(Terminal terminal) {
    LineReaderBuilder builder =
        LineReaderBuilder.builder()
            .appName("connex")
            .terminal(terminal)
            .parser(this::parse)
            .completer(new Completion(shell, streams.environment()))
            .history(new SafeHistory())
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
            .variable(LineReader.HISTORY_SIZE, 10_000)
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.HISTORY_REDUCE_BLANKS, false)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.CASE_INSENSITIVE_SEARCH, true)
            .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
            .option(LineReader.Option.AUTO_FRESH_LINE, true)
            .option(LineReader.Option.INSERT_TAB, true);
    if (streams.hasColour()) {
      builder.highlighter(new SqlHighlighter(shell::flavor));
    }
    Path history = streams.environment().historyFile();
    try {
      SafeHistory.prepare(history);
      builder.variable(LineReader.HISTORY_FILE, history);
    } catch (IOException e) {
      streams.report(ShellException.cannot("keep the history in " + history, e));
    }
    return builder.build();
  }
}
