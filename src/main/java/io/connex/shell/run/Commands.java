package io.connex.shell.run;

import io.connex.route.explain.Inspector;
import io.connex.shell.connect.AddressBook;
import io.connex.shell.connect.Target;
import io.connex.shell.console.ShellException;
import io.connex.shell.format.Format;
import io.connex.shell.format.Output;
import io.connex.shell.script.Entry;
import io.connex.shell.script.ScriptSplitter;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Carries out the backslash commands. */
final class Commands {
  private static final int MAX_INCLUDE_DEPTH = 32;
  private static final Pattern TARGET_AND_USER =
      Pattern.compile("('[^']*'|\"[^\"]*\"|\\S+)(?:\\s+(\\S+))?");

  private final Shell shell;
  private int includeDepth;

  Commands(Shell shell) {
    this.shell = shell;
  }

  void run(Entry entry) throws ShellException, SQLException, IOException {
    List<Entry> included;
    try {
      included = carryOut(entry);
    } catch (ShellException e) {
      throw new ShellException(entry.locate(0) + e.getMessage(), e);
    }
    includeDepth++;
    try {
      shell.runAll(included);
    } finally {
      includeDepth--;
    }
  }

  /** Gives the entries that are to run next, if any. */
  private List<Entry> carryOut(Entry entry) throws ShellException, SQLException, IOException {
    Command command =
        Command.named(entry.command())
            .orElseThrow(
                () ->
                    new ShellException("unknown command " + entry.command() + "; \\? lists them"));
    boolean takesQuery = command == Command.PLAN || command == Command.COMPARE;
    if (!entry.sql().isEmpty() && !takesQuery && !(command == Command.QUIT && isTyped(entry))) {
      throw new ShellException("the statement before " + command.word() + " has no semicolon");
    }
    String argument = entry.argument();
    Output output = shell.setup.output();
    switch (command) {
      case CONNECT -> connect(entry);
      case DESCRIBE, TABLES -> describe(argument, command == Command.DESCRIBE);
      case PLAN -> plan(entry);
      case COMPARE -> insight().compare(queryOf(entry));
      case ROUTE -> route(entry);
      case FORMAT -> format(entry);
      case EXPANDED -> output.setExpanded(toggle(entry, "Expanded display", output.isExpanded()));
      case TIMING -> shell.setTiming(toggle(entry, "Timing", shell.isTiming()));
      case OUTPUT -> redirect(argument);
      case HELP -> help();
      case QUIT -> shell.finish();
      case INCLUDE -> {
        return include(argument);
      }
    }
    return List.of();
  }

  private void connect(Entry entry) throws ShellException, SQLException {
    AddressBook addresses = shell.addresses();
    if (entry.argument().isEmpty()) {
      if (shell.link().isLost()) {
        shell.connect(shell.link().target);
      }
      say(shell.link().describe());
      if (!addresses.names().isEmpty()) {
        say("Named connections: " + String.join(", ", addresses.names()));
      }
      return;
    }
    Matcher words = TARGET_AND_USER.matcher(entry.argument());
    if (!words.matches()) {
      throw new ShellException("\\c takes a name or a URL, and a user; it asks for the password");
    }
    String name = unquote(words.group(1));
    Target target = addresses.find(name);
    target = target == null ? shell.link().target.sibling(name) : target;
    if (target == null) {
      throw new ShellException(addresses.advice());
    }
    shell.connect(words.group(2) == null ? target : target.forOtherUser(words.group(2)));
    confirm(entry, shell.link().describe());
  }

  private void describe(String argument, boolean anyKind)
      throws ShellException, SQLException, IOException {
    Descriptions descriptions = new Descriptions(shell.link());
    boolean one = anyKind && argument.matches("[^*?]+");
    shell
        .setup
        .output()
        .print(one ? descriptions.columns(argument) : descriptions.tables(argument, anyKind));
  }

  private void plan(Entry entry) throws ShellException, SQLException, IOException {
    if (entry.sql().matches("(?s)[\\w./~-]+\\.\\w+(\\s.*)?")) {
      throw new ShellException("the name of the picture must end in .svg");
    }
    if (entry.argument().isEmpty()) {
      insight().printPlan(queryOf(entry));
    } else {
      Path file = path(entry.argument());
      insight().drawPlan(queryOf(entry), file);
      confirm(entry, "Wrote " + file + ".");
    }
  }

  private Insight insight() {
    return new Insight(shell.link(), shell.runner, shell.setup.output(), shell.maxRuns());
  }

  private String queryOf(Entry entry) throws ShellException {
    if (!entry.sql().isEmpty()) {
      shell.remember(entry.sql());
    } else if (shell.lastSql().isEmpty()) {
      throw new ShellException("run a query first, or put one after " + entry.command());
    }
    return shell.lastSql().substring(Inspector.startOfQuery(shell.lastSql()));
  }

  private void route(Entry entry) throws ShellException, SQLException {
    Inspector inspector = shell.link().inspector;
    if (!entry.argument().isEmpty()) {
      inspector.setRoute(choice(entry, Inspector.routes()));
    }
    state(entry, "The route is " + inspector.route() + ".");
    Inspector.Verdict last = shell.lastVerdict();
    if (entry.argument().isEmpty() && last != null) {
      say("The last statement took " + last.route() + ": " + last.reason());
    }
  }

  private void format(Entry entry) throws ShellException {
    Output output = shell.setup.output();
    if (!entry.argument().isEmpty()) {
      output.setFormat(Format.valueOf(choice(entry, Format.names()).toUpperCase(Locale.ROOT)));
    }
    state(entry, "The format is " + output.format() + ".");
  }

  private boolean toggle(Entry entry, String what, boolean current) throws ShellException {
    boolean on =
        entry.argument().isEmpty() ? !current : choice(entry, List.of("on", "off")).equals("on");
    confirm(entry, what + (on ? " is on." : " is off."));
    return on;
  }

  private static String choice(Entry entry, List<String> choices) throws ShellException {
    String choice = entry.argument().toLowerCase(Locale.ROOT);
    if (!choices.contains(choice)) {
      throw new ShellException(entry.command() + " takes one of " + String.join(", ", choices));
    }
    return choice;
  }

  private void redirect(String argument) throws ShellException, IOException {
    if (argument.startsWith("|")) {
      throw new ShellException("\\o writes to a file, and runs no program");
    } else if (argument.isEmpty()) {
      shell.setup.output().close();
    } else {
      shell.setup.output().redirect(path(argument));
    }
  }

  private List<Entry> include(String argument) throws ShellException {
    if (argument.isEmpty()) {
      throw new ShellException("\\i needs the name of a script");
    }
    if (includeDepth == MAX_INCLUDE_DEPTH) {
      throw new ShellException(argument + " seems to include itself");
    }
    Path file = path(argument);
    return ScriptSplitter.split(file.toString(), shell.setup.scripts().read(file), shell.flavor());
  }

  private void help() throws IOException {
    for (String line : Command.help()) {
      shell.setup.streams().out().write(line + "\n");
    }
    shell.setup.streams().out().flush();
  }

  private Path path(String argument) throws ShellException {
    return shell.setup.streams().environment().path(unquote(argument));
  }

  private static String unquote(String text) {
    return text.replaceFirst("^(['\"])(.*)\\1$", "$2");
  }

  /** Answers a command that asks, and confirms one that sets. */
  private void state(Entry entry, String text) {
    if (entry.argument().isEmpty() || isTyped(entry)) {
      say(text);
    }
  }

  /** A script works in silence. */
  private void confirm(Entry entry, String text) {
    if (isTyped(entry)) {
      say(text);
    }
  }

  private void say(String text) {
    shell.setup.streams().tell(text);
  }

  private static boolean isTyped(Entry entry) {
    return entry.origin().isEmpty();
  }
}
