package io.connex.shell.run;

import io.connex.route.explain.Inspector;
import io.connex.shell.connect.AddressBook;
import io.connex.shell.connect.Login;
import io.connex.shell.connect.Target;
import io.connex.shell.console.DisplayText;
import io.connex.shell.console.ShellException;
import io.connex.shell.console.Streams;
import io.connex.shell.format.Output;
import io.connex.shell.format.Rows;
import io.connex.shell.script.Entry;
import io.connex.shell.script.Flavor;
import io.connex.shell.script.ScriptReader;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One session: a connection, and the statements and commands that run on it in turn. */
public final class Shell implements AutoCloseable {
  /** What the command line has set up. */
  public record Setup(
      Streams streams, Output output, Login login, AddressBook addresses, ScriptReader scripts) {}

  private static final Pattern SETS_CONNEX = Pattern.compile("(?i)set\\s+(\\w+\\s+)?connex\\.");

  final Setup setup;
  final StatementRunner runner;
  private final Commands commands = new Commands(this);

  /** Without this, the database would go on with a query after Ctrl-C has ended a script. */
  private final Thread cancelOnExit = new Thread(this::abandon, "connex-cancel");

  private volatile Link link;
  private boolean timing;
  private boolean finished;
  private int maxRuns = 1;
  private String lastSql = "";
  private Inspector.@Nullable Verdict lastVerdict;

  public Shell(Setup setup, Target target) throws ShellException, SQLException {
    this.setup = setup;
    this.runner = new StatementRunner(setup.streams());
    this.link = new Link(setup.login().open(target));
    Runtime.getRuntime().addShutdownHook(cancelOnExit);
  }

  public Link link() {
    return link;
  }

  public Flavor flavor() {
    return link.target.flavor();
  }

  public AddressBook addresses() {
    return setup.addresses();
  }

  public void setTiming(boolean on) {
    timing = on;
  }

  /** Has {@code \compare} repeat a quick query, and take its best time. */
  public void setMaxRuns(int runs) {
    maxRuns = runs;
  }

  /** Whether {@code \q} has run. */
  public boolean isFinished() {
    return finished;
  }

  /** Stops at the first failure, and at a cancel. */
  public void run(List<Entry> entries) throws ShellException, IOException {
    runner.resume();
    runAll(entries);
  }

  /** The statement that the pushdown route would run in a query's place. */
  public String rewrite(Entry query) throws ShellException {
    try {
      return link.inspector.rewrite(query.sql());
    } catch (SQLException e) {
      if ("0A000".equals(e.getSQLState())) {
        throw new ShellException(query.locate(0) + "cannot rewrite: " + e.getMessage(), e);
      }
      throw failure(query, e);
    }
  }

  /** Any thread may call this. The connection stays. */
  public void cancel() {
    runner.cancel();
    try {
      link.inspector.cancel();
    } catch (SQLException e) {
      setup.streams().report("cannot cancel: " + ShellException.describe(e));
    }
  }

  void runAll(List<Entry> entries) throws ShellException, IOException {
    for (int i = 0; i < entries.size() && !finished; i++) {
      Entry entry = entries.get(i);
      try {
        if (entry.command().isEmpty()) {
          execute(entry);
        } else {
          commands.run(entry);
        }
      } catch (SQLException e) {
        throw failure(entry, e);
      }
    }
  }

  boolean isTiming() {
    return timing;
  }

  int maxRuns() {
    return maxRuns;
  }

  void finish() {
    finished = true;
  }

  String lastSql() {
    return lastSql;
  }

  void remember(String sql) {
    lastSql = sql;
  }

  Inspector.@Nullable Verdict lastVerdict() {
    return lastVerdict;
  }

  /** The old connection stays unless the new one opens. */
  void connect(Target target) throws ShellException, SQLException {
    Link opened = new Link(setup.login().open(target));
    Link old = link;
    link = opened;
    lastVerdict = null;
    leave(old);
  }

  private void abandon() {
    runner.eraseProgress();
    cancel();
  }

  private void execute(Entry entry) throws SQLException, IOException {
    lastSql = entry.sql();
    lastVerdict = null;
    link.schema().forget();
    if (LostWork.commitsInVain(link, entry.sql())) {
      runner.run(link, entry.sql(), false, rows -> {});
      throw new SQLException("The transaction had failed, so it was rolled back", "25P02");
    }
    Printing printing = new Printing(entry);
    if (SETS_CONNEX.matcher(entry.sql()).lookingAt()) {
      printing.notice("SET does not reach Connex; use \\route, or a setting in the URL");
    }
    StatementRunner.Run run = runner.run(link, entry.sql(), true, printing);
    lastVerdict = run.verdict();
    if (timing) {
      int width = run.verdict().width();
      String route = "route " + run.verdict().route() + (width > 0 ? " · width " + width : "");
      setup.streams().whisper(route + " · " + DisplayText.duration(run.nanos()));
    }
  }

  private ShellException failure(Entry entry, SQLException e) {
    if (runner.isCancelled()) {
      return new ShellException(entry.locate(0) + "cancelled", e);
    }
    return ErrorReport.of(entry, link.tokens(entry.sql()), e);
  }

  private void leave(Link old) throws SQLException {
    if (LostWork.leavesTransaction(old)) {
      setup.streams().report("notice: the open transaction was not committed");
    }
    old.close();
  }

  @Override
  public void close() throws SQLException {
    try {
      Runtime.getRuntime().removeShutdownHook(cancelOnExit);
    } catch (IllegalStateException exiting) {
      // Ctrl-C: the hook is running already.
    }
    leave(link);
  }

  private final class Printing implements StatementRunner.Receiver {
    private final Entry entry;

    Printing(Entry entry) {
      this.entry = entry;
    }

    @Override
    public void rows(Rows rows) throws SQLException, IOException {
      setup.output().print(rows);
    }

    @Override
    public void updated(long count) throws IOException {
      setup.output().printUpdateCount(count);
    }

    @Override
    public void notice(String text) {
      setup.streams().report(entry.locate(0) + "notice: " + text);
    }
  }
}
