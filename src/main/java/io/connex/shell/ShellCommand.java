package io.connex.shell;

import io.connex.ConnexDriver;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of {@code connex}, and what they ask for. */
@Command(
    name = "connex",
    sortOptions = false,
    customSynopsis = {"connex URL [-c SQL]... [-f FILE]... [OPTIONS]", "       connex demo"},
    description = "Runs SQL through Connex. Without -c and -f, it reads standard input.")
final class ShellCommand {
  private static final String JDBC = "jdbc:";
  private static final String CONNEX = "jdbc:connex:";
  private static final char UNDECODED = '\uFFFD';

  @Spec private CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "URL", description = "A JDBC URL, with or without connex:.")
  private String url = "";

  @Option(
      names = {"-c", "--command"},
      paramLabel = "SQL",
      description = "Statements to run.")
  private List<String> commands = new ArrayList<>();

  @Option(
      names = {"-f", "--file"},
      paramLabel = "FILE",
      description = "A script to run.")
  private List<Path> files = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default) or csv.")
  private Format format = Format.TABLE;

  @Option(names = "--exact", description = "In csv, do not guard text that looks like a formula.")
  private boolean exact;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of scripts without a byte-order mark (default UTF-8).")
  private String encoding = StandardCharsets.UTF_8.name();

  @Option(names = "--user", paramLabel = "NAME", description = "The database user.")
  private @Nullable String user;

  @Option(names = "--password", paramLabel = "TEXT", description = "The user's password.")
  private @Nullable String password;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  @SuppressWarnings("UnusedVariable") // picocli reads it
  private boolean help;

  void run(Terminal terminal) throws ShellException, SQLException, IOException {
    if (url.equals("demo")) {
      if (!matchedOptions().isEmpty()) {
        throw misuse("demo takes no options");
      }
      new Demo(terminal.out()).run();
      return;
    }
    if (!url.startsWith(JDBC)) {
      throw misuse("the URL must start with jdbc:, as in jdbc:postgresql://localhost/shop");
    }
    // Every script is read first, so that a bad one does not leave the work half done.
    List<ScriptStatement> statements = readStatements(terminal);
    try (Connection connection = connect();
        StatementRunner runner = new StatementRunner(connection, printer(terminal), terminal)) {
      for (ScriptStatement statement : statements) {
        runner.run(statement);
      }
    }
  }

  /** In the order of the command line, however -c and -f alternate. */
  private List<ScriptStatement> readStatements(Terminal terminal) throws ShellException {
    ScriptSplitter splitter = new ScriptSplitter(url.matches("(?s)jdbc:(connex:)?h2:.*"));
    ScriptReader reader = new ScriptReader(charset());
    if (commands.isEmpty() && files.isEmpty()) {
      if (terminal.interactive()) {
        throw misuse("nothing to run; give -c SQL or -f FILE");
      }
      return splitter.split("stdin", reader.read("stdin", terminal.in()));
    }
    List<ScriptStatement> statements = new ArrayList<>();
    Iterator<String> nextCommand = commands.iterator();
    Iterator<Path> nextFile = files.iterator();
    for (OptionSpec option : matchedOptions()) {
      if (option.shortestName().equals("-c")) {
        statements.addAll(splitter.split("-c", decoded(nextCommand.next())));
      } else if (option.shortestName().equals("-f")) {
        Path file = nextFile.next();
        statements.addAll(splitter.split(file.toString(), reader.read(file)));
      }
    }
    return statements;
  }

  private String decoded(String command) {
    if (command.indexOf(UNDECODED) >= 0) {
      throw misuse("-c has characters that the locale cannot decode; use a UTF-8 locale, or -f");
    }
    return command;
  }

  private Charset charset() {
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw misuse("--encoding takes a name such as windows-1252 or UTF-16LE");
    }
  }

  private Connection connect() throws SQLException {
    Properties login = new Properties();
    if (user != null) {
      login.setProperty("user", user);
    }
    if (password != null) {
      login.setProperty("password", password);
    }
    String connexUrl = url.startsWith(CONNEX) ? url : CONNEX + url.substring(JDBC.length());
    return Objects.requireNonNull(new ConnexDriver().connect(connexUrl, login));
  }

  private ResultPrinter printer(Terminal terminal) {
    return switch (format) {
      case TABLE -> new TablePrinter(terminal.out());
      case CSV -> new CsvPrinter(terminal, !exact);
    };
  }

  private List<OptionSpec> matchedOptions() {
    return spec.commandLine().getParseResult().matchedOptions();
  }

  private ParameterException misuse(String message) {
    return new ParameterException(spec.commandLine(), message);
  }
}
