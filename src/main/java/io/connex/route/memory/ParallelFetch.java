package io.connex.route.memory;

import io.connex.algebra.Declined;
import io.connex.engine.memory.Workspace;
import io.connex.route.common.Failures;
import io.connex.route.common.Log;
import io.connex.source.Cancellation;
import io.connex.source.Dictionary;
import io.connex.source.Estimator;
import io.connex.source.Parameters;
import io.connex.source.Session;
import io.connex.source.SnapshotKey;
import io.connex.source.SqlExecutor;
import io.connex.source.Transport;
import io.connex.source.registry.Databases;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.Fetch;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Reads large fetches on spare connections beside the caller's, since one backend is slower than
 * the client that decodes it. A spare takes part only if it reports the very same {@link
 * SnapshotKey} under the caller's exported snapshot: the same role, settings and definitions.
 */
public final class ParallelFetch {
  /** A shorter fetch does not repay setting up a spare. */
  private static final double LEAST_TIME = 15e6;

  private static final int MAX_SPARES = Math.min(3, Runtime.getRuntime().availableProcessors() - 1);

  private final Session session;
  private final IdleConnections idle;
  private final Estimator estimator;
  private final ParsedStatement statement;
  private final @Nullable SnapshotKey version;
  private final Queue<Fetch> pending = new ConcurrentLinkedQueue<>();
  private final Map<Fetch, Transport.Rows> done = new ConcurrentHashMap<>();
  private final AtomicInteger bySpares = new AtomicInteger();
  private final List<Helper> helpers = new ArrayList<>();

  private record Helper(Cancellation cancellation, CompletableFuture<?> finished) {}

  public ParallelFetch(
      Session session,
      IdleConnections idle,
      Estimator estimator,
      ParsedStatement statement,
      @Nullable SnapshotKey version) {
    this.session = session;
    this.idle = idle;
    this.estimator = estimator;
    this.statement = statement;
    this.version = version;
  }

  /**
   * The rows of as many of the fetches as were read this way; the caller reads the rest as usual.
   */
  Map<Fetch, Transport.Rows> read(List<Fetch> fetches, Dictionary dictionary, Workspace workspace)
      throws SQLException {
    if (idle == IdleConnections.NONE
        || version == null
        || version.snapshot().isEmpty()
        || fetches.size() < 2) {
      return Map.of();
    }
    fetches.stream()
        .filter(fetch -> session.isRepeatable(session.executor().asSent(fetch)))
        .filter(fetch -> estimator.estimate(fetch).nanos() > LEAST_TIME)
        .sorted(Comparator.comparingDouble(fetch -> -estimator.estimate(fetch).nanos()))
        .forEach(pending::add);
    int wanted = Math.min(MAX_SPARES, pending.size() - 1);
    Optional<String> snapshot = wanted > 0 ? session.exportSnapshot() : Optional.empty();
    if (snapshot.isEmpty()) {
      return Map.of();
    }
    try {
      while (helpers.size() < wanted) {
        Cancellation own = new Cancellation();
        Runnable work = () -> help(snapshot.get(), own, dictionary, workspace);
        helpers.add(new Helper(own, CompletableFuture.runAsync(work, ParallelFetch::startThread)));
      }
      drain(session, dictionary, workspace);
      session.executor().cancellation().during(this::stopHelpers, this::awaitHelpers);
    } finally {
      stopHelpers();
      awaitHelpers();
    }
    return done;
  }

  Estimator estimator() {
    return estimator;
  }

  int readBySpares() {
    return bySpares.get();
  }

  private static void startThread(Runnable work) {
    Thread thread = new Thread(work, "connex-fetch");
    thread.setDaemon(true);
    thread.start();
  }

  private void drain(Session reader, Dictionary dictionary, Workspace workspace)
      throws SQLException {
    for (Fetch fetch = pending.poll(); fetch != null; fetch = pending.poll()) {
      List<Fetch> one = List.of(session.executor().asSent(fetch));
      done.put(fetch, reader.transport().read(one, dictionary, workspace).get(0));
      bySpares.addAndGet(reader == session ? 0 : 1);
    }
  }

  private void help(String snapshot, Cancellation own, Dictionary dictionary, Workspace workspace) {
    try (IdleConnections.Lease lease = idle.tryBorrow()) {
      // Without auto-commit, the spare would go back to its pool inside a transaction.
      if (lease != null && lease.vendor().getAutoCommit()) {
        SqlExecutor executor = new SqlExecutor(lease.vendor(), Parameters.NONE, own);
        Session spare = Databases.databaseOf(lease.vendor()).open(executor);
        try {
          spare.importSnapshot(snapshot);
          String sql = statement.original().toString();
          if (spare.version(statement.mentions(), sql).equals(Optional.ofNullable(version))) {
            drain(spare, dictionary, workspace);
          }
        } finally {
          spare.abandon();
        }
      }
    } catch (SQLException | RuntimeException failure) {
      // The caller's connection reads what is missing, and reports the error if it meets it too.
      Declined reason = Failures.reasonFor(failure);
      Log.debug(() -> "a spare connection could not fetch: " + reason.kind());
      if (own.cause() == null) {
        Log.fault(reason, failure);
      }
    }
  }

  private void stopHelpers() throws SQLException {
    pending.clear();
    for (Helper helper : helpers) {
      helper.cancellation().cancel(Cancellation.Cause.CANCELLED);
    }
  }

  private boolean awaitHelpers() {
    helpers.forEach(helper -> helper.finished().join());
    return true;
  }
}
