package io.connex.benchmark;

import io.connex.it.support.Jvm;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Drives a {@link Worker}. One that dies or ignores the time limit is replaced. */
final class WorkerProcess implements Entrant, AutoCloseable {
  private static final int GRACE_SECONDS = 10;

  private record Child(Process process, ObjectOutputStream requests, ObjectInputStream replies) {
    Object ask(Serializable request) throws IOException {
      requests.writeObject(request);
      requests.reset();
      requests.flush();
      try {
        return replies.readObject();
      } catch (ClassNotFoundException e) {
        throw new IOException(e);
      }
    }
  }

  private final Worker.Setup setup;
  private final List<String> jvmOptions;
  private @Nullable Child child;

  WorkerProcess(Worker.Setup setup, List<String> jvmOptions) {
    this.setup = setup;
    this.jvmOptions = jvmOptions;
  }

  @Override
  public Contender contender() {
    return setup.contender();
  }

  @Override
  public Run.First begin(String name, String sql) throws IOException {
    Object reply = ask(new Worker.Begin(name, sql));
    return reply instanceof Run.First first ? first : Run.First.without((Run) reply);
  }

  @Override
  public Run repeat() throws IOException {
    return (Run) ask(new Worker.Repeat());
  }

  /** Starts the worker unless it runs, and waits until it has connected or loaded its data. */
  void start() throws IOException {
    if (child != null) {
      return;
    }
    List<String> options = new ArrayList<>();
    options.add("-Duser.timezone=UTC");
    options.add("-D" + Benchmark.FOLDER_PROPERTY + "=" + Benchmark.FOLDER);
    // The JVM's own messages must stay out of the replies.
    options.add("-XX:+DisplayVMOutputToStderr");
    options.addAll(jvmOptions);

    Process process =
        new ProcessBuilder(Jvm.command(options, Worker.class, List.of()))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try {
      ObjectOutputStream requests = new ObjectOutputStream(process.getOutputStream());
      Child started = new Child(process, requests, new ObjectInputStream(process.getInputStream()));
      Run ready = (Run) started.ask(setup);
      if (ready.status() != Status.FINISHED) {
        throw new IOException(ready.error());
      }
      child = started;
    } catch (IOException e) {
      process.destroyForcibly();
      String cause = e.getMessage() == null ? "its process ended" : e.getMessage();
      throw new IOException(contender() + " did not start: " + cause, e);
    }
  }

  private Object ask(Serializable request) throws IOException {
    start();
    Child asked = Objects.requireNonNull(child);
    CompletableFuture<Void> overdue = new CompletableFuture<>();
    overdue.thenRun(asked.process()::destroyForcibly);
    overdue.completeOnTimeout(null, (long) setup.limitSeconds() + GRACE_SECONDS, TimeUnit.SECONDS);
    try {
      return asked.ask(request);
    } catch (IOException e) {
      close();
      return overdue.isDone()
          ? Run.timedOut(setup.limitSeconds())
          : Run.failed(Status.FAILED, "its process ended");
    } finally {
      overdue.cancel(false);
    }
  }

  @Override
  public void close() {
    if (child != null) {
      // Asked first, so that a profiler in it can write its recording.
      Process process = child.process();
      process.destroy();
      process.onExit().completeOnTimeout(process, GRACE_SECONDS, TimeUnit.SECONDS).join();
      process.destroyForcibly();
      child = null;
    }
  }
}
