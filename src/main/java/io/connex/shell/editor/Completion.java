package io.connex.shell.editor;

import io.connex.route.explain.Inspector;
import io.connex.shell.console.DisplayText;
import io.connex.shell.console.Environment;
import io.connex.shell.console.ShellException;
import io.connex.shell.format.Format;
import io.connex.shell.run.Command;
import io.connex.shell.run.Shell;
import io.connex.shell.script.Lexer;
import io.connex.shell.script.Token;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Tab completion: commands and their arguments here, and SQL through {@link SqlCompleter}. */
record Completion(Shell shell, Environment environment) implements Completer {
  private static final Pattern IN_ARGUMENT =
      Pattern.compile("(?m)^\\h*(\\\\(?!plan|compare)\\S+)\\h+(\\S*)\\z");
  private static final Pattern IN_NAME = Pattern.compile("[\\\\\"`]?[\\p{L}\\p{N}_$]*\\z");

  /** The word that ends at the cursor. */
  static Word wordAt(String text, int cursor) {
    int lineStart = text.lastIndexOf('\n', cursor - 1) + 1;
    Matcher argument = IN_ARGUMENT.matcher(text).region(lineStart, cursor);
    if (argument.find()) {
      return new Word(text, argument.start(2), cursor);
    }
    Matcher name = IN_NAME.matcher(text).region(lineStart, cursor);
    return new Word(text, name.find() ? name.start() : cursor, cursor);
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String text : candidates(wordAt(line.line(), line.cursor()))) {
      boolean whole = !text.endsWith(".") && !text.endsWith("/");
      candidates.add(new Candidate(text, text, null, null, null, null, whole));
    }
  }

  /** A name with a control character is left out: the terminal would obey it. */
  List<String> candidates(Word word) {
    String typed = word.word();
    return offers(word).stream()
        .filter(text -> text.regionMatches(true, 0, typed, 0, typed.length()))
        .filter(text -> text.equals(DisplayText.escapeControls(text)))
        .distinct()
        .sorted()
        .toList();
  }

  private List<String> offers(Word word) {
    if (word.word().startsWith("\\")) {
      return Arrays.stream(Command.values()).map(Command::word).toList();
    }
    List<Token> tokens = Lexer.tokens(word.line(), shell.flavor());
    SqlCompleter sql = new SqlCompleter(shell.link().schema(), tokens);
    Matcher argument = IN_ARGUMENT.matcher(word.line().substring(0, word.cursor()));
    try {
      if (!argument.find()) {
        return sql.candidates(word);
      }
      return switch (Command.named(argument.group(1)).orElse(Command.HELP)) {
        case DESCRIBE, TABLES -> qualified(sql, word.word());
        case CONNECT -> List.copyOf(shell.addresses().names());
        case ROUTE -> Inspector.routes();
        case FORMAT -> Format.names();
        case EXPANDED, TIMING -> List.of("on", "off");
        case INCLUDE, OUTPUT -> files(word.word());
        default -> List.of();
      };
    } catch (SQLException | ShellException | IOException unavailable) {
      // As in a failed transaction. Running the line says what is wrong.
      return argument.find(0) ? List.of() : SqlCompleter.keywords(word);
    }
  }

  private static List<String> qualified(SqlCompleter sql, String typed) throws SQLException {
    int dot = typed.indexOf('.');
    String prefix = typed.substring(0, dot + 1);
    return sql.tables(typed.substring(0, Math.max(0, dot))).stream().map(prefix::concat).toList();
  }

  private List<String> files(String typed) throws ShellException, IOException {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    try (Stream<Path> files = Files.list(environment.path(folder))) {
      return files
          .map(file -> folder + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
          .toList();
    }
  }
}
