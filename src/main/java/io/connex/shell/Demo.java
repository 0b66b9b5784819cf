package io.connex.shell;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.connex.ConnexDriver;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.TimeUnit;

/** Runs the example queries on an embedded H2, with Connex and without, and compares the two. */
final class Demo {
  /** H2 would otherwise answer a repeated query from its last result. */
  private static final String DATABASE = "h2:mem:connex-demo;OPTIMIZE_REUSE_RESULTS=FALSE";

  private static final String SETTINGS = ";connex.route=memory;connex.cache=off";
  private static final List<String> SET_UP = List.of("demo-schema.sql", "demo-data.sql");
  private static final List<String> QUERIES =
      List.of("best-day.sql", "turnover-bound.sql", "fan-out.sql");

  private static final int MAX_RUNS = 5;
  private static final long NANOS_FOR_RUNS = TimeUnit.SECONDS.toNanos(2);

  private record Timed(String table, long nanos) {}

  private final Writer out;

  Demo(Writer out) {
    this.out = out;
  }

  void run() throws ShellException, SQLException, IOException {
    print("Generating the tables branch, sale and price in an embedded H2.");
    print("Each time is the best of up to " + MAX_RUNS + " runs, and includes reading the tables.");
    try (Connection h2 = DriverManager.getConnection("jdbc:" + DATABASE);
        Connection connex =
            Objects.requireNonNull(
                new ConnexDriver()
                    .connect("jdbc:connex:" + DATABASE + SETTINGS, new Properties()));
        Statement alone = h2.createStatement();
        Statement accelerated = connex.createStatement()) {
      for (String name : SET_UP) {
        for (ScriptStatement statement : split(name, script(name))) {
          alone.execute(statement.sql());
        }
      }
      for (String name : QUERIES) {
        show(name, alone, accelerated);
      }
    }
  }

  private void show(String name, Statement alone, Statement accelerated)
      throws ShellException, SQLException, IOException {
    String script = script(name);
    String sql = split(name, script).get(0).sql();
    print("\n" + script);
    try (ResultSet plan = accelerated.executeQuery("EXPLAIN CONNEX " + sql)) {
      while (plan.next()) {
        print(plan.getString(1));
      }
    }
    Timed ours = time(accelerated, sql);
    print("\n" + ours.table());
    Timed theirs = time(alone, sql);
    if (!ours.table().equals(theirs.table())) {
      print("H2's own answer:\n" + theirs.table());
      throw new ShellException("the answers to " + name + " differ");
    }
    print(
        String.format(
            Locale.ROOT,
            "Connex %,.0f ms, H2 alone %,.0f ms: %.1f times H2's speed, and the same answer.",
            ours.nanos() / 1e6,
            theirs.nanos() / 1e6,
            (double) theirs.nanos() / ours.nanos()));
  }

  private static Timed time(Statement statement, String sql) throws SQLException, IOException {
    long first = System.nanoTime();
    Timed best = runOnce(statement, sql);
    for (int run = 1; run < MAX_RUNS && System.nanoTime() - first < NANOS_FOR_RUNS; run++) {
      Timed next = runOnce(statement, sql);
      best = next.nanos() < best.nanos() ? next : best;
    }
    return best;
  }

  private static Timed runOnce(Statement statement, String sql) throws SQLException, IOException {
    StringWriter table = new StringWriter();
    long start = System.nanoTime();
    try (ResultSet rows = statement.executeQuery(sql)) {
      new TablePrinter(table).printRows(new TextRows(rows));
    }
    return new Timed(table.toString(), System.nanoTime() - start);
  }

  private static String script(String name) throws ShellException, IOException {
    try (InputStream in = Objects.requireNonNull(Demo.class.getResourceAsStream("sql/" + name))) {
      return new ScriptReader(UTF_8).read(name, in);
    }
  }

  private static List<ScriptStatement> split(String name, String script) throws ShellException {
    return new ScriptSplitter(true).split(name, script);
  }

  private void print(String line) throws IOException {
    out.write(line + "\n");
    out.flush();
  }
}
