package io.connex.route.run;

import io.connex.engine.memory.MemoryPool;
import io.connex.route.common.Deadlines;
import io.connex.route.common.Settings;
import io.connex.route.cost.KnownFacts;
import io.connex.route.planner.CachedPlans;
import io.connex.route.planner.StatementHistory;
import io.connex.source.BoundedCache;
import io.connex.source.ColumnCache;
import io.connex.source.MetadataCache;
import io.connex.source.SnapshotKey;
import io.connex.sql.syntax.ParsedStatement;
import io.connex.vocabulary.Syntax;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The state that connections share: the memory budget, the caches, and the history of each
 * statement. The driver uses {@link #DEFAULT}; a server or a test can make one of its own.
 */
public final class ConnexRuntime {
  public static final ConnexRuntime DEFAULT = new ConnexRuntime();

  private final MemoryPool memory = new MemoryPool();
  private final ColumnCache columns = new ColumnCache(memory);
  private final MetadataCache metadata = new MetadataCache();
  private final BoundedCache<Text, ParsedStatement> parses =
      new BoundedCache<>(1 << 18, text -> 200 + text.sql().length());
  private final BoundedCache<PlanKey, CachedPlans> plans =
      new BoundedCache<>(1 << 19, key -> 1000 + key.sql().length() + key.definitions().length());
  private final BoundedCache<Text, StatementHistory> histories =
      new BoundedCache<>(1 << 21, key -> 500 + key.sql().length());

  private final BoundedCache<String, AtomicReference<KnownFacts>> facts =
      new BoundedCache<>(1 << 8, database -> 1);
  private final Deadlines deadlines;

  /** A text, and all else that an entry depends on. */
  private record Text(String sql, Object context) {
    // Written out, since linking a record's own would hold up the first statement of a JVM.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Text that && sql.equals(that.sql) && context.equals(that.context);
    }

    @Override
    public int hashCode() {
      return 31 * sql.hashCode() + context.hashCode();
    }
  }

  private record PlanKey(
      String context, String definitions, String sql, List<String> types, boolean oneSnapshot) {}

  public ConnexRuntime() {
    this(new Deadlines());
  }

  public ConnexRuntime(Deadlines deadlines) {
    this.deadlines = deadlines;
  }

  /** Bounds all running queries and the column cache together. */
  public MemoryPool memory() {
    return memory;
  }

  MetadataCache metadata() {
    return metadata;
  }

  ColumnCache columns() {
    return columns;
  }

  ParsedStatement parse(String sql, Syntax syntax) {
    return parses.computeIfAbsent(new Text(sql, syntax), () -> new ParsedStatement(sql, syntax));
  }

  CachedPlans plansOf(
      SnapshotKey version, String sql, List<String> parameterTypes, boolean oneSnapshot) {
    return plans.computeIfAbsent(
        new PlanKey(version.context(), version.definitions(), sql, parameterTypes, oneSnapshot),
        CachedPlans::new);
  }

  StatementHistory historyOf(String database, Settings settings, String sql) {
    String kept = sql.length() > ParsedStatement.MAX_LENGTH ? "" : sql;
    return histories.computeIfAbsent(
        new Text(kept, List.of(database, settings)), StatementHistory::new);
  }

  KnownFacts factsOf(String database) {
    AtomicReference<KnownFacts> kept =
        facts.computeIfAbsent(database, () -> new AtomicReference<>(new KnownFacts()));
    if (Objects.requireNonNull(kept.get()).isStale()) {
      kept.set(new KnownFacts());
    }
    return Objects.requireNonNull(kept.get());
  }

  Deadlines deadlines() {
    return deadlines;
  }
}
