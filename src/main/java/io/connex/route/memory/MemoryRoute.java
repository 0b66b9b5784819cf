package io.connex.route.memory;

import io.connex.engine.memory.MemoryPool;
import io.connex.engine.memory.Workspace;
import io.connex.route.common.Request;
import io.connex.route.common.Settings;
import io.connex.route.common.Trace;
import io.connex.route.cost.ObservedTimes;
import io.connex.route.planner.StatementPlan;
import io.connex.route.result.Batches;
import io.connex.route.result.LaterBatches;
import io.connex.route.result.Outcome;
import io.connex.route.result.ResultDelivery;
import io.connex.route.result.RowRange;
import io.connex.route.result.RowStream;
import io.connex.source.Session;
import io.connex.source.SqlExecutor;
import java.sql.SQLException;

/** Answers one statement on the memory route, and holds its memory until the last batch is made. */
public record MemoryRoute(
    Session session,
    Settings settings,
    MemoryPool pool,
    CachedColumns cache,
    ParallelFetch parallel,
    ResultDelivery delivery,
    Trace trace) {

  /** The times of the run go to the statement's observed times. */
  public Outcome.Answered answer(
      StatementPlan plan, Request.ResultStatements results, ObservedTimes observed)
      throws SQLException {
    long start = System.nanoTime();
    cache.acquire(plan);
    Workspace workspace =
        new Workspace(
            pool,
            settings.memoryBytes(),
            session.executor().cancellation()::check,
            cache.indexes());
    Runnable release = releaserOf(workspace, cache);
    Outcome.Answered answered = null;
    try {
      trace.enter(Trace.READING, workspace);
      MemoryRun run = new MemoryRun(plan, session, cache, workspace, trace);
      boolean fetchedAll = run.fetch(parallel);
      long fetched = System.nanoTime();
      trace.enter(Trace.COMPUTING, workspace);
      Batches batches = run.evaluate(results).orElse(null);
      answered =
          batches == null
              ? delivery.finish(run.statement(), results::prepare)
              : stream(batches, results::prepare, release);
      cache.publish();
      observed.ranInMemory(fetched - start, System.nanoTime() - fetched, fetchedAll);
      return answered;
    } finally {
      if (answered == null || answered.stream() == null) {
        release.run();
      }
    }
  }

  /** Static, since what a cleaner holds must not lead back to the result that it waits for. */
  private static Runnable releaserOf(Workspace workspace, CachedColumns cache) {
    return () -> {
      workspace.close();
      cache.close();
    };
  }

  /** Finishes the first batch, and leaves the memory to the others. */
  private Outcome.Answered stream(Batches batches, SqlExecutor.Preparer results, Runnable release)
      throws SQLException {
    RowRange range = batches.skipAhead();
    Session.BatchScope batchScope = session.batchScope();
    Outcome.Answered first =
        delivery.finish(batches.statement(), LaterBatches.whole(results, range.end()));
    RowStream rows =
        new RowStream(
            new RowStream.Batch(first.statements().get(0), first.rows()),
            range,
            new LaterBatches(
                batches,
                session.executor().frozen(),
                batchScope,
                results,
                delivery.types(),
                release));
    return new Outcome.Answered(first.rows(), first.metadata(), first.statements(), rows);
  }
}
