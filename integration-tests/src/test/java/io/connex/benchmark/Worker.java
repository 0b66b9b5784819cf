package io.connex.benchmark;

import io.connex.it.support.DataFolder;
import io.connex.it.support.Explanation;
import io.connex.it.support.SqlErrors;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The process in which one contender runs, so that it shares no heap, cache or compiled code with
 * another. It answers each request on its standard input with one object on its standard output.
 */
final class Worker {
  /** The first request. The reply is a {@link Run}, which tells whether the contender is ready. */
  record Setup(Contender contender, String url, String dataFolder, int limitSeconds)
      implements Serializable {}

  /** Turns to a query. The reply is a {@link Run.First}. */
  record Begin(String name, String sql) implements Serializable {}

  /** Runs the query once more. The reply is a {@link Run}. */
  record Repeat() implements Serializable {}

  private final Runner runner;
  private final int limitSeconds;
  private Runner.@Nullable Task task;
  private @Nullable Rows lastAnswer;

  private Worker(Setup setup) throws IOException, SQLException {
    DataFolder data = new DataFolder(Path.of(setup.dataFolder()));
    limitSeconds = setup.limitSeconds();
    runner = new Runner(setup.contender(), UrlDatabase.postgres(setup.url()), data, limitSeconds);
  }

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    ObjectOutputStream out = new ObjectOutputStream(System.out);
    out.flush();
    System.setOut(System.err);
    ObjectInputStream in = new ObjectInputStream(System.in);
    try {
      Worker worker = new Worker((Setup) in.readObject());
      reply(out, new Run(Status.FINISHED, 0, null, ""));
      while (true) {
        reply(out, in.readObject() instanceof Begin query ? worker.begin(query) : worker.run());
      }
    } catch (SQLException e) {
      reply(out, failure(e));
    } catch (EOFException benchmarkEnded) {
      System.exit(0);
    }
  }

  private static void reply(ObjectOutputStream out, Serializable reply) throws IOException {
    out.writeObject(reply);
    out.reset();
    out.flush();
  }

  private Run.First begin(Begin query) {
    String sql = query.sql();
    lastAnswer = null;
    try {
      task = runner.task(query.name(), sql);
      Run run;
      PeakMemory.Use peak;
      try (PeakMemory memory = new PeakMemory()) {
        run = run();
        peak = memory.peak();
      }
      return run.status().isTimed() ? explained(sql, run, peak) : Run.First.without(run);
    } catch (SQLException e) {
      return Run.First.without(failure(e));
    }
  }

  /** The plan only annotates a measurement, which stands without it. */
  private Run.First explained(String sql, Run run, PeakMemory.Use peak) {
    try {
      Explanation plan = runner.explain(sql);
      return new Run.First(run, peak, plan.route(), plan.width());
    } catch (SQLException e) {
      return new Run.First(run, peak, "EXPLAIN CONNEX failed: " + failure(e).error(), "");
    }
  }

  private Run run() {
    long start = System.nanoTime();
    try {
      Rows answer = Objects.requireNonNull(task).run();
      double millis = (System.nanoTime() - start) / 1e6;
      if (millis >= limitSeconds * 1e3) {
        return Run.timedOut(limitSeconds);
      }
      boolean isNew = !Objects.equals(answer, lastAnswer);
      lastAnswer = answer;
      return new Run(Status.FINISHED, millis, isNew ? answer : null, "");
    } catch (SQLException e) {
      // Drivers disagree on how they report a time-out, and their timers may fire a little early.
      boolean late = (System.nanoTime() - start) / 1e9 >= limitSeconds * 0.99;
      return late ? Run.timedOut(limitSeconds) : failure(e);
    }
  }

  private static Run failure(SQLException e) {
    boolean declined = SqlErrors.isDeclined(e);
    String firstLine = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
    return Run.failed(declined ? Status.DECLINED : Status.FAILED, firstLine);
  }
}
