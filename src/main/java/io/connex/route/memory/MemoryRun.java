package io.connex.route.memory;

import io.connex.engine.memory.Workspace;
import io.connex.engine.vector.ColumnTable;
import io.connex.route.common.Request;
import io.connex.route.common.Trace;
import io.connex.route.planner.StatementPlan;
import io.connex.route.result.Batches;
import io.connex.route.result.RowRange;
import io.connex.source.ColumnTransfer;
import io.connex.source.Dictionary;
import io.connex.source.Estimator;
import io.connex.source.Session;
import io.connex.source.Transport;
import io.connex.sql.block.BlockPlan;
import io.connex.sql.block.Provenance;
import io.connex.sql.block.StreamableOutput;
import io.connex.vocabulary.Fetch;
import io.connex.vocabulary.SqlText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs a plan on the memory route: fetches, evaluates, and writes the statement that finishes. */
final class MemoryRun {
  private final StatementPlan plan;
  private final Session session;
  private final CachedColumns cache;
  private final Workspace workspace;
  private final Trace trace;
  private final Dictionary dictionary;
  private final ColumnTransfer transfer;
  private final Map<Fetch, Transport.Rows> fetched = new HashMap<>();
  private final Map<Integer, SqlText> answers = new HashMap<>();

  MemoryRun(
      StatementPlan plan, Session session, CachedColumns cache, Workspace workspace, Trace trace) {
    this.plan = plan;
    this.session = session;
    this.cache = cache;
    this.workspace = workspace;
    this.trace = trace;
    this.dictionary = cache.dictionary(workspace);
    this.transfer = new ColumnTransfer(session.transport(), dictionary, workspace);
  }

  /** Gets all that needs no block's answer, and says whether none of it came from the cache. */
  boolean fetch(ParallelFetch parallel) throws SQLException {
    Estimator estimator = parallel.estimator();
    List<Fetch> first = plan.firstFetches();
    boolean readsLater = plan.readsLater();
    boolean allCached = first.stream().allMatch(fetch -> cache.get(fetch) != null);
    // Where each statement has its own snapshot, cached rows and new ones might not agree.
    boolean oneSnapshot = (allCached && !readsLater) || session.beginReading(first, readsLater);
    Map<Fetch, Transport.Rows> fresh = new HashMap<>();
    if (oneSnapshot) {
      List<Fetch> missing = first.stream().filter(fetch -> !takeFromCache(fetch)).toList();
      fresh.putAll(parallel.read(missing, dictionary, workspace));
      fetched.putAll(fresh);
      if (!fresh.isEmpty()) {
        int count = fresh.size();
        long rows = fresh.values().stream().mapToLong(Transport.Rows::size).sum();
        trace.done(
            () -> count + " fetches, " + parallel.readBySpares() + " on spare connections", rows);
      }
      List<Fetch> left = missing.stream().filter(fetch -> !fresh.containsKey(fetch)).toList();
      for (List<Fetch> together : FetchMerger.statementsFor(left, estimator)) {
        fresh.putAll(read(together));
      }
    } else if (!first.isEmpty()) {
      fresh.putAll(read(first));
    }
    fresh.forEach((fetch, rows) -> estimator.observe(fetch, rows.size()));
    cache.keep(fresh, workspace);
    return fresh.size() == first.size();
  }

  private boolean takeFromCache(Fetch fetch) {
    Transport.Rows cached = cache.get(fetch);
    if (cached != null) {
      fetched.put(fetch, cached);
      trace.done(() -> "cached: " + fetch.sql(), cached.size());
    }
    return cached != null;
  }

  /** Evaluates each chosen block. Gives batches if the caller can read many groups as they come. */
  Optional<Batches> evaluate(Request.ResultStatements reader) throws SQLException {
    for (Map.Entry<Integer, BlockPlan> entry : plan.blocks().entrySet()) {
      BlockPlan block = entry.getValue();
      BlockRun run = new BlockRun(block, rowsOf(block), this::resolve, transfer, workspace, trace);
      StreamableOutput output =
          StreamableOutput.of(plan.statement(), entry.getKey(), block).orElse(null);
      RowRange range =
          output == null ? null : RowRange.of(output.limit(), reader.maxRows(), session.executor());
      ColumnTable groups;
      if (output == null || range == null) {
        groups = groupsOfInner(block, run);
      } else if (reader.isForwardOnly() && mayFinishLater(entry.getKey(), block, output)) {
        Batches batches = run.batches(output, range);
        if (!batches.isSingle()) {
          trace.done(() -> "prepare to enumerate the groups in batches", -1);
          return Optional.of(batches);
        }
        groups = batches.groups();
      } else {
        groups = output.filters() ? run.allGroups() : run.firstGroups(range.end());
      }
      trace.done(() -> "evaluate the groups in memory", groups.size());
      answers.put(entry.getKey(), run.finish(groups));
    }
    return Optional.empty();
  }

  /** A block's own LIMIT may stop it early wherever it stands. */
  private ColumnTable groupsOfInner(BlockPlan block, BlockRun run) throws SQLException {
    BlockPlan.StreamableFinish streamable = block.finish().streamable();
    RowRange range =
        streamable == null || streamable.filters()
            ? null
            : RowRange.of(streamable.limit(), 0, session.executor());
    return range == null ? run.allGroups() : run.firstGroups(range.end());
  }

  /** Whether separate statements would finish the groups as one does, each in bounded memory. */
  private boolean mayFinishLater(int id, BlockPlan block, StreamableOutput output) {
    BlockPlan.Finish finish = block.finish();
    SqlText repeated =
        output.text().replaceBlocks(only -> SqlText.of(finish.before(), finish.after()));
    Provenance provenance = finish.provenance();
    // A wrapper's functions are known by their names alone.
    return Objects.requireNonNull(finish.streamable()).stable()
        && session.transport().takesBatches()
        && (output.text().isJust(id) || !plan.hidesReads())
        && !session.executor().quirks().rewrite(repeated).mayReadClock()
        && (provenance == null || provenance.hasOnlyWitnesses());
  }

  private List<Transport.Rows> rowsOf(BlockPlan block) throws SQLException {
    List<Transport.Rows> rows = new ArrayList<>();
    for (Fetch fetch : block.fetches()) {
      if (!fetched.containsKey(fetch)) {
        read(List.of(fetch));
      }
      rows.add(Objects.requireNonNull(fetched.get(fetch)));
    }
    rows.forEach(input -> trace.fetched(input.size()));
    return rows;
  }

  /** Without batches: the statement with each chosen block's groups in place of its FROM clause. */
  SqlText statement() {
    return resolve(plan.text());
  }

  private SqlText resolve(SqlText text) {
    return plan.resolve(text, id -> Objects.requireNonNull(answers.get(id)));
  }

  private Map<Fetch, Transport.Rows> read(List<Fetch> fetches) throws SQLException {
    List<Transport.Rows> rows =
        transfer.read(fetches.stream().map(fetch -> fetch.map(this::resolve)).toList());
    Map<Fetch, Transport.Rows> result = new HashMap<>();
    for (int i = 0; i < fetches.size(); i++) {
      Fetch fetch = fetches.get(i);
      String joined = i == 0 ? "" : "UNION ALL ";
      result.put(fetch, rows.get(i));
      trace.done(() -> joined + fetch.sql(), rows.get(i).size());
    }
    fetched.putAll(result);
    return result;
  }
}
